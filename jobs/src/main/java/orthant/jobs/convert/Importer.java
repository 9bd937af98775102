package orthant.jobs.convert;

import java.io.File;
import java.util.List;
import orthant.jobs.convert.fab.FabImport;
import orthant.jobs.convert.jmt.JmtImport;
import orthant.jobs.convert.table.TableImport;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Inputs;
import orthant.jobs.io.Workbook;

/** Makes a model file of another format, which it tells by the content. */
public final class Importer {
    private static final int MOST_MEGABYTES = 64;

    private Importer() {}

    /** Lists the files that an import of this one may read. */
    public static List<String> inputs(String source) {
        String file = fileOf(source);
        return file.endsWith(FabImport.PARTS) ? FabImport.files(file) : List.of(file);
    }

    /** A folder stands for its table of parts. */
    private static String fileOf(String source) {
        boolean folder = source.endsWith("/") || (!Inputs.isUri(source) && new File(source).isDirectory());
        return folder ? source.replaceAll("/*$", "") + "/" + FabImport.PARTS : source;
    }

    /** Converts a JMT model, a fab's folder of tables, or a table of stations with any table of routing. */
    public static ModelFile convert(String source, ImportOptions options) {
        String file = fileOf(source);
        ModelFile model = new ModelFile(file);
        String text =
                Workbook.isWorkbook(file) ? "" : Inputs.text(file, MOST_MEGABYTES, options.encoding(), model::warn);
        if (options.timeUnit() != null) {
            model.timeUnit(options.timeUnit());
        }
        boolean jmt = text.stripLeading().startsWith("<");
        boolean fab = !jmt && FabImport.isParts(text);
        if ((jmt || fab) && options.routing() != null) {
            throw new BadInput(
                    options.routing(),
                    0,
                    (jmt ? "a JMT model" : "a fab") + " has its own routing, so it takes no second file");
        }
        if (jmt) {
            JmtImport.convert(file, text, options.approximate(), model);
        } else if (fab) {
            FabImport.convert(file, options.encoding(), model);
        } else {
            TableImport.convert(file, options.routing(), options.encoding(), model);
        }
        model.check();
        return model;
    }
}
