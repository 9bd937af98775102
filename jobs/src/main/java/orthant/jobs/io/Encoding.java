package orthant.jobs.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The encoding in which a file is read.
 *
 * @param sample a word of the file that is not ASCII, as it was read, if the encoding is only a guess
 */
public record Encoding(Charset charset, @Nullable String sample) {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern XML_DECLARATION =
            Pattern.compile("\\s*<\\?xml[^>]{1,80}encoding=[\"']([A-Za-z][\\w.-]*)");
    private static final Pattern FOREIGN_WORD = Pattern.compile("[A-Za-z]{0,12}[^\\p{ASCII}][A-Za-z\\P{ASCII}]{0,20}");

    /** Returns the encoding of a name such as windows-1251, or throws {@link BadInput}. */
    public static Charset named(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new BadInput("'" + name + "' is not an encoding, such as UTF-8, windows-1251, Shift_JIS or GBK");
        }
    }

    /**
     * Finds the encoding from a file's first bytes. A byte-order mark settles it, and otherwise the one given. Failing
     * both, it is UTF-16 by its zeros, UTF-8 if valid, what an XML file declares, and else a guess of Windows-1252.
     */
    static Encoding of(byte[] head, @Nullable Charset given) {
        int first = head.length < 2 ? 1 : head[0] & 0xff;
        int second = head.length < 2 ? 1 : head[1] & 0xff;
        if ((first == 0xff && second == 0xfe) || (given == null && first != 0 && second == 0)) {
            return new Encoding(StandardCharsets.UTF_16LE, null);
        }
        if ((first == 0xfe && second == 0xff) || (given == null && first == 0 && second != 0)) {
            return new Encoding(StandardCharsets.UTF_16BE, null);
        }
        boolean marked = first == 0xef && second == 0xbb && head.length > 2 && (head[2] & 0xff) == 0xbf;
        if (marked || (given == null && fits(head, StandardCharsets.UTF_8))) {
            return new Encoding(StandardCharsets.UTF_8, null);
        }
        if (given != null) {
            return new Encoding(given, null);
        }
        String western = new String(head, WESTERN);
        Matcher declared = XML_DECLARATION.matcher(western);
        if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
            Charset own = Charset.forName(declared.group(1));
            // As in browsers, ISO-8859-1 stands for Windows-1252, which has letters in place of its unused controls.
            if (own.equals(StandardCharsets.ISO_8859_1)) {
                return new Encoding(fits(head, WESTERN) ? WESTERN : own, null);
            }
            if (fits(head, own) && !own.name().startsWith("UTF")) {
                return new Encoding(own, null);
            }
        }
        Matcher word = FOREIGN_WORD.matcher(western);
        return new Encoding(WESTERN, word.find() ? word.group() : "");
    }

    /** Tells whether some bytes are text in an encoding. They may end in the middle of a character. */
    static boolean fits(byte[] head, Charset charset) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(2 * head.length), false)
                .isError();
    }

    /** Names the guess, if it is one, with a word by which the reader can tell whether it is right. */
    Optional<String> doubt() {
        return Optional.ofNullable(sample)
                .map(word -> "the text is not Unicode, so its encoding was guessed to be " + charset.name()
                        + ", in which one word reads '" + word + "'");
    }

    /** Returns the warning for a guess, for a command that has the option. */
    Optional<String> warning(String file) {
        return warning(file, "name the encoding, as with --encoding windows-1251");
    }

    Optional<String> warning(String file, String remedy) {
        return doubt().map(doubt ->
                file.substring(file.lastIndexOf('/') + 1) + ": " + doubt + "; if that is wrong, " + remedy);
    }

    /** Says that some bytes are no text in this encoding. */
    String misfit() {
        return "the text is not in " + charset.name() + (sample == null ? "" : ", which was a guess")
                + "; save the file as UTF-8, or name its encoding (--encoding, for fit and import)";
    }
}
