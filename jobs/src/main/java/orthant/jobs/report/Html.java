package orthant.jobs.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Inputs;
import orthant.jobs.io.Json;

/**
 * Writes a page as one HTML file. Its data is compressed and in Base64, so that no name from a user's file is ever
 * read as markup.
 */
public final class Html {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w./]+)}}");

    private Html() {}

    /** Returns the path to write to, or throws if it is sure to fail. */
    public static Path destination(String name) {
        if (Inputs.isUri(name)) {
            throw new BadInput("--out: the page is written to a local file, not to '" + name + "'");
        }
        try {
            Path file = Path.of(name).toAbsolutePath();
            if (Files.isDirectory(file)) {
                throw new BadInput("--out: '" + name + "' is a folder; name a file, such as report.html");
            }
            if (!Files.isDirectory(Objects.requireNonNull(file.getParent()))) {
                throw new BadInput("--out: there is no folder '" + file.getParent() + "'");
            }
            return file;
        } catch (InvalidPathException illegal) {
            throw new BadInput("--out: " + illegal.getMessage());
        }
    }

    public static void write(Page page, Path file) {
        String html = SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(1), page)));
        try {
            Files.writeString(file, html);
        } catch (IOException unwritable) {
            throw new BadInput("--out: cannot write '" + file + "': " + Causes.describe(unwritable));
        }
    }

    private static String fill(String slot, Page page) {
        if (slot.equals("data")) {
            return packed(Json.write(page));
        }
        return resource(slot.replaceFirst("^echarts/", ECHARTS));
    }

    private static String packed(String json) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
