/** The store, queries, rules and import, as the one module that an application requires. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.tidegraph {
    requires transitive io.tidegraph.api;
    requires transitive io.tidegraph.bulkload;
    requires transitive io.tidegraph.queries;
    requires io.tidegraph.kv;
    requires io.tidegraph.txn;

    // An automatic module cannot say what it needs, and Java leaves out a declared module that nothing requires.
    requires com.fasterxml.jackson.databind;
    requires java.logging;
    requires java.management;
    requires jdk.unsupported;
    requires org.apache.commons.io;
    requires org.objectweb.asm.commons;
    requires org.objectweb.asm.util;
    requires org.snakeyaml.engine;
    requires org.tukaani.xz;
}
