package orthant.jobs.fit;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Damages a file at random, for the fuzz tests of readers. */
public final class Damage {
    private static final List<String> PIECES = List.of(
            "", "0", "9", "-", ".", ":", ",", "\n", "\"", "<", "/>", "&", "{", "]", "null", "1e99", "\u00ff",
            "0:00:00");

    private Damage() {}

    /** Replaces a few bytes, often near the start, by a piece of syntax or of the file itself; or cuts the file short. */
    public static byte[] to(byte[] bytes, Random random) {
        int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(200, bytes.length) : bytes.length);
        int rest = random.nextInt(10) == 0 ? bytes.length : Math.min(bytes.length, at + random.nextInt(6));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        if (random.nextInt(4) == 0) {
            out.write(bytes, random.nextInt(bytes.length - 30), random.nextInt(30));
        } else {
            out.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.ISO_8859_1));
        }
        out.write(bytes, rest, bytes.length - rest);
        return out.toByteArray();
    }
}
