package io.tidegraph.server.internal.accounts;

import io.tidegraph.FormatTooNewException;
import io.tidegraph.txn.internal.seam.EntryText;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted slow hashes, in their stored form. */
final class Passwords {
    private static final String SCHEME = "pbkdf2-sha256";
    private static final int MAX_CHARS = 1_024;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Passwords() {}

    static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    static String random() {
        return HexFormat.of().formatHex(randomBytes(12));
    }

    static String hash(String password, int rounds) {
        if (password.isEmpty() || password.length() > MAX_CHARS) {
            throw new IllegalArgumentException("A password has from 1 to " + MAX_CHARS + " characters");
        }
        byte[] salt = randomBytes(16);
        return stored(rounds, salt, derive(password, salt, rounds));
    }

    /** A stored form that no password matches, and that takes as long to try as any other. */
    static String decoy(int rounds) {
        return stored(rounds, randomBytes(16), randomBytes(32));
    }

    static boolean matches(String password, String stored) {
        List<String> fields = EntryText.read(stored).get(0);
        if (!fields.get(0).equals(SCHEME)) {
            throw new FormatTooNewException("The password is stored in a form that this program does not know");
        }
        HexFormat hex = HexFormat.of();
        return MessageDigest.isEqual(
                derive(password, hex.parseHex(fields.get(2)), Integer.parseInt(fields.get(1))),
                hex.parseHex(fields.get(3)));
    }

    private static String stored(int rounds, byte[] salt, byte[] hash) {
        HexFormat hex = HexFormat.of();
        return EntryText.write(
                List.of(List.of(SCHEME, Integer.toString(rounds), hex.formatHex(salt), hex.formatHex(hash))));
    }

    private static byte[] derive(String password, byte[] salt, int rounds) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, rounds, 256))
                    .getEncoded();
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("This JDK cannot hash passwords", missing);
        }
    }
}
