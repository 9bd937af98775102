package orthant.jobs.io;

/** A fault in what the user gave. Its message is the whole report, and the command exits with 2. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST = 2_000;

    private final String problem;

    public BadInput(String problem) {
        this("", problem);
    }

    /** Reports a problem at a line of a file, or in the file as a whole when the line is 0. */
    public BadInput(String file, long line, String problem) {
        this(file + (line > 0 ? ":" + line : "") + ": ", problem);
    }

    private BadInput(String place, String problem) {
        super(place + shortened(problem), null, false, false);
        this.problem = shortened(problem);
    }

    /** Returns the message without the file and line. */
    public String problem() {
        return problem;
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST
                ? text
                : text.substring(0, LONGEST / 2) + " ... " + text.substring(text.length() - LONGEST / 2);
    }
}
