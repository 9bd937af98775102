package orthant.jobs.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Causes;

/** Standard output that ends the command when a write fails. System.out and PrintWriter would let the work go on. */
public final class StandardOutput extends OutputStream {
    /** Unwinds a command whose output can no longer be written. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Closed(String why) {
            super(why, null, false, false);
        }

        /** Tells a reader that stopped early, as head does, from output that was lost, as on a full disk. */
        public boolean byReader() {
            return String.valueOf(getMessage())
                    .matches("(?i).*(broken pipe|pipe is being closed|pipe has been ended).*");
        }
    }

    private final OutputStream out;
    private @Nullable Closed closed;

    public StandardOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    /** Throws only once, so that what is flushed on the way out is dropped. */
    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            if (closed == null) {
                out.write(bytes, offset, length);
            }
        } catch (IOException unwritable) {
            closed = new Closed(Causes.describe(unwritable));
            throw closed;
        }
    }
}
