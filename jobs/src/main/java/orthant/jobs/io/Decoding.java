package orthant.jobs.io;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Turns bytes into text, whichever common encoding an editor or a spreadsheet saved them in. */
public final class Decoding {
    private static final Pattern INVISIBLE = Pattern.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\u00a0\u2002-\u200a\u202f\u3000]");

    private Decoding() {}

    /** Returns a whole file's text, with plain line ends and spaces, and one spelling for each accented letter. */
    public static String text(String file, byte[] bytes) {
        return text(file, bytes, Encoding.of(bytes, null));
    }

    static String text(String file, byte[] bytes, Encoding encoding) {
        String text = new String(bytes, encoding.charset());
        if (text.startsWith("PK\u0003\u0004") || text.indexOf('\0') >= 0) {
            throw new BadInput(
                    file,
                    0,
                    text.startsWith("PK")
                            ? "this is a workbook or an archive, not a text file; save it as plain text or CSV"
                            : "this is not a text file, as it holds a NUL character; save it as plain text");
        }
        return plain(text).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Drops byte-order marks and other invisible characters, makes odd spaces ordinary, and composes accents. */
    public static String plain(String text) {
        return Normalizer.normalize(
                ODD_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" "), Normalizer.Form.NFC);
    }
}
