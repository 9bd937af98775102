package orthant.jobs.api;

import java.util.List;
import orthant.engine.method.Monitor;
import orthant.jobs.convert.ImportOptions;
import orthant.jobs.convert.Importer;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.Fit;
import orthant.jobs.fit.check.FitCheck;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.run.Progress;

/** Makes model files from what people already have. */
public final class ModelSources {
    /** A model file as YAML, with the doubts that its reader should know of. */
    public record Written(String text, List<String> warnings) {}

    /** A fitted model, with its simulation beside what it was fitted to. */
    public record Fitted(Written model, FitCheck check) {}

    private ModelSources() {}

    /**
     * Fits a model to an event log, or to traces.
     *
     * @throws java.util.concurrent.CancellationException if the monitor cancels
     */
    public static Fitted fit(String log, FitOptions options, Monitor monitor) {
        Fit.Result fit = Fit.of(log, options, Progress.of(monitor));
        return new Fitted(written(fit.model()), fit.check());
    }

    /** Lists the files that converting this file or folder may read, so that none of them is written over. */
    public static List<String> inputsOf(String file) {
        return Importer.inputs(file);
    }

    /** Converts a JMT model, a fab's folder of tables, or a table of stations. */
    public static Written convert(String file, ImportOptions options) {
        return written(Importer.convert(file, options));
    }

    private static Written written(ModelFile model) {
        return new Written(model.text(), model.warnings());
    }
}
