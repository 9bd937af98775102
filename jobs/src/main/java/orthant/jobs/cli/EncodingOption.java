package orthant.jobs.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Encoding;
import picocli.CommandLine.Option;

/** The option of the commands that read other programs' files. */
final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of input that is not Unicode, such as windows-1251 or Shift_JIS.")
    @Nullable
    String name;

    @Nullable
    Charset charset() {
        try {
            return name == null ? null : Encoding.named(name);
        } catch (BadInput unknown) {
            throw new BadInput("--encoding: " + unknown.getMessage());
        }
    }
}
