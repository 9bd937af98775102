package orthant.jobs.io;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Words an exception for a user. */
public final class Causes {
    private Causes() {}

    /** Returns the first line of the innermost cause's message. */
    public static String describe(Throwable fault) {
        Throwable inner = fault;
        for (int depth = 0; inner.getCause() != null && depth < 50; depth++) {
            inner = inner.getCause();
        }
        String message = inner.getMessage();
        if (message == null || message.isBlank()) {
            return inner.getClass().getSimpleName();
        }
        String line = message.lines().findFirst().orElse(message);
        if (inner instanceof AccessDeniedException) {
            return "permission denied: " + line;
        }
        return inner instanceof NoSuchFileException ? "no such file or folder: " + line : line;
    }
}
