package orthant.engine.exact;

/** A closed form exists, but summing it would take more than the budget of work or memory. */
final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLargeException(String what) {
        super(what);
    }
}
