package orthant.jobs.convert;

import orthant.jobs.convert.jmt.JmtImport;
import orthant.jobs.convert.table.TableImport;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Inputs;

/** Makes a model file of another format, which it tells by the content. */
public final class Importer {
    private static final int MOST_MEGABYTES = 64;

    private Importer() {}

    /** Converts a JMT model, or a table of stations with any table of routing. */
    public static ModelFile convert(String file, ImportOptions options) {
        ModelFile model = new ModelFile(file);
        String text = Inputs.text(file, MOST_MEGABYTES, options.encoding(), model::warn);
        if (options.timeUnit() != null) {
            model.timeUnit(options.timeUnit());
        }
        if (text.stripLeading().startsWith("<")) {
            if (options.routing() != null) {
                throw new BadInput(options.routing(), 0, "a JMT model has its own routing, so it takes no second file");
            }
            JmtImport.convert(file, text, options.approximate(), model);
        } else {
            TableImport.convert(file, options.routing(), options.encoding(), model);
        }
        model.check();
        return model;
    }
}
