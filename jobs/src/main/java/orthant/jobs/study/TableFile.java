package orthant.jobs.study;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Encoding;
import orthant.jobs.io.Inputs;
import orthant.jobs.yaml.Node;

/** A table that a document names, by its path alone or with its encoding. */
record TableFile(String file, @Nullable Charset charset) {
    static TableFile of(Node reference) {
        boolean bare = !(reference instanceof Node.Entries);
        Node path = bare ? reference : StudyFormat.TABLE.check(reference).get("file");
        return new TableFile(
                Inputs.beside(path.place().file(), path.text()),
                bare ? null : reference.find("encoding").map(TableFile::charset).orElse(null));
    }

    private static Charset charset(Node name) {
        try {
            return Encoding.named(name.text());
        } catch (BadInput unknown) {
            throw name.fault(unknown.problem());
        }
    }
}
