package orthant.jobs.ingest;

import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Unit;
import orthant.jobs.ingest.jmt.JmtImport;
import orthant.jobs.ingest.table.TableImport;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Inputs;

/** Makes a model file of another format, which it tells by the content. */
public final class Importer {
    private static final int MOST_MEGABYTES = 64;

    private Importer() {}

    /**
     * Converts a JMT model, or a table of stations with any table of routing.
     *
     * @param approximate whether a law that cannot be expressed may give way to one with its mean and variance
     */
    public static ModelFile convert(
            String file, @Nullable String routing, @Nullable Unit timeUnit, boolean approximate) {
        String text = Inputs.text(file, MOST_MEGABYTES);
        ModelFile model = new ModelFile(file);
        if (timeUnit != null) {
            model.timeUnit(timeUnit);
        }
        if (text.stripLeading().startsWith("<")) {
            if (routing != null) {
                throw new BadInput(routing, 0, "a JMT model has its own routing, so it takes no second file");
            }
            JmtImport.convert(file, text, approximate, model);
        } else {
            TableImport.convert(file, routing, timeUnit, model);
        }
        model.check();
        return model;
    }
}
