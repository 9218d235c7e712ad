/** The application that ApplicationTest runs. */
module example.bank {
    requires io.tidegraph;
    requires io.tidegraph.server;
    requires com.fasterxml.jackson.jr.ob;
    requires io.netty.codec.http;
    requires jdk.net;
    requires java.net.http;

    provides io.tidegraph.queries.language.Procedure with
            example.bank.BankName;
}
