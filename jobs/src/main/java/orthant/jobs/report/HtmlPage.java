package orthant.jobs.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Json;
import orthant.jobs.io.OutputFile;

/**
 * Writes a page as one HTML file. Its data is compressed and in Base64, so that no name from a user's file is ever
 * read as markup.
 */
public final class HtmlPage {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final String DOCTYPE = "<!DOCTYPE html>";
    private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w./]+)}}");

    private HtmlPage() {}

    /** Checks where a page is to go. It may replace another page, but no other file, such as a study or a log. */
    public static OutputFile destination(String flag, String name, List<String> inputs) {
        OutputFile file = OutputFile.at(flag, name, inputs);
        if (file.isOccupied() && !isPage(file.path())) {
            throw new BadInput(flag + ": '" + name
                    + "' exists and is not an HTML page, so it is left alone; name another file, such as report.html");
        }
        return file;
    }

    private static boolean isPage(Path file) {
        if (file.toString().matches("(?is).*\\.html?")) {
            return true;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(DOCTYPE.length()), StandardCharsets.UTF_8).equalsIgnoreCase(DOCTYPE);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static void write(ReportData page, OutputFile file) {
        String html = SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(1), page)));
        file.replace(out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
    }

    private static String fill(String slot, ReportData page) {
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
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
