package orthant.jobs.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Causes;

/** Standard output that remembers why a write failed, which System.out does not. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private @Nullable String fault;

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            if (fault == null) {
                out.write(bytes, offset, length);
            }
        } catch (IOException unwritable) {
            fault = Causes.describe(unwritable);
        }
    }

    /** Says why output was lost, as on a full disk. A reader that stopped early, as head does, lost nothing. */
    Optional<String> loss() {
        return Optional.ofNullable(fault).filter(why -> !why.contains("Broken pipe"));
    }
}
