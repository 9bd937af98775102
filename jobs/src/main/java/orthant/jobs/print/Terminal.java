package orthant.jobs.print;

/** Keeps users' text from steering a terminal. */
public final class Terminal {
    private Terminal() {}

    /** Returns a text with a question mark for each control character but line feed and tab. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }
}
