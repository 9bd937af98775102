package orthant.jobs.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens input files by local path, by Hadoop URI, or by the name under which spark-submit's --files sent them. */
public final class Inputs {
    private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*", Pattern.DOTALL);
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private Inputs() {}

    public static boolean isUri(String name) {
        return URI_START.matcher(name).matches();
    }

    /** Opens a file, or says why it cannot be read. A workbook's name may end in {@code #SHEET}. */
    public static InputStream open(String file) {
        String name = Workbook.withoutSheet(file);
        try {
            if (isUri(name)) {
                return HadoopFiles.open(name);
            }
            Path path = Path.of(name);
            if (Files.isDirectory(path)) {
                throw new BadInput(name, 0, "this is a folder, not a file");
            }
            Optional<String> sent = Files.exists(path) ? Optional.empty() : sentWithJob(name);
            return sent.isPresent() ? openSent(sent.get()) : Files.newInputStream(path);
        } catch (NoSuchFileException | FileNotFoundException absent) {
            throw new BadInput(name, 0, "there is no such file");
        } catch (IOException | InvalidPathException unreadable) {
            throw new BadInput(name, 0, "cannot be read: " + Causes.describe(unreadable));
        }
    }

    /** Returns a file's text, refusing one of more than so many megabytes. A guess at its encoding brings a warning. */
    public static String text(String name, int mostMegabytes, Consumer<String> warnings) {
        byte[] bytes = bytes(name, mostMegabytes);
        Encoding encoding = Encoding.of(bytes, null);
        encoding.warning(name, "save the file as UTF-8").ifPresent(warnings);
        return Decoding.text(name, bytes, encoding);
    }

    /** Returns a file's text in an encoding. With none, it is found, and a guess brings a warning. */
    public static String text(String name, int mostMegabytes, @Nullable Charset charset, Consumer<String> warnings) {
        byte[] bytes = bytes(name, mostMegabytes);
        Encoding encoding = Encoding.of(bytes, charset);
        String text = Decoding.text(name, bytes, encoding);
        if (!Encoding.fits(bytes, encoding.charset())) {
            throw new BadInput(name, 0, encoding.misfit());
        }
        encoding.warning(name).ifPresent(warnings);
        return text;
    }

    /** Returns a file's bytes, refusing one of more than so many megabytes. */
    public static byte[] bytes(String name, int mostMegabytes) {
        try (InputStream in = open(name)) {
            byte[] bytes = in.readNBytes((mostMegabytes << 20) + 1);
            if (bytes.length > mostMegabytes << 20) {
                throw new BadInput(name, 0, "the file is larger than the limit of " + mostMegabytes + " MB");
            }
            return bytes;
        } catch (IOException unreadable) {
            throw new BadInput(name, 0, "cannot be read: " + Causes.describe(unreadable));
        }
    }

    /** Returns the name of a file that another one refers to. */
    public static String beside(String file, String reference) {
        String wanted = reference.replace('\\', '/');
        if (isUri(wanted) || wanted.startsWith("/")) {
            return wanted;
        }
        return file.substring(0, file.lastIndexOf('/') + 1) + wanted;
    }

    /** Returns a file's name without its folders and its ending. */
    public static String stem(String name) {
        String last = lastPart(name);
        return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    }

    /** Returns the files that a reference in a file names, in order of name. Only the reference may hold wildcards. */
    public static List<String> matching(String file, String reference) {
        String whole = beside(file, reference);
        Matcher wildcard = WILDCARD.matcher(whole);
        if (!wildcard.find(whole.length() - reference.length())) {
            return List.of(whole);
        }
        try {
            if (isUri(whole)) {
                return HadoopFiles.matching(whole);
            }
            String folder = whole.substring(0, whole.lastIndexOf('/', wildcard.start()) + 1);
            String pattern = whole.substring(folder.length());
            Path base = Path.of(folder.isEmpty() ? "." : folder + ".");
            if (!Files.isDirectory(base)) {
                return List.of();
            }
            PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + pattern);
            try (Stream<Path> found = Files.walk(base, pattern.contains("**") ? 20 : pattern.split("/", -1).length)) {
                return found.filter(Files::isRegularFile)
                        .map(base::relativize)
                        .filter(matcher::matches)
                        .filter(path -> !path.getFileName().toString().startsWith("."))
                        .map(path -> folder + path)
                        .sorted()
                        .toList();
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            throw new BadInput(file, 0, "cannot list '" + reference + "': " + Causes.describe(unreadable));
        }
    }

    private static Optional<String> sentWithJob(String name) {
        return Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Stream.of(System.getProperty(key, "").split(",", -1)))
                .filter(uri -> !uri.isEmpty())
                .map(uri -> uri.replace("%20", " "))
                .filter(uri -> sentName(uri).equals(lastPart(name)))
                .findFirst();
    }

    /** YARN and Kubernetes put a file in the driver's working folder. A standalone master leaves it where it was. */
    private static InputStream openSent(String uri) throws IOException {
        Path here = Path.of(sentName(uri));
        return Files.isRegularFile(here)
                ? Files.newInputStream(here)
                : HadoopFiles.open(uri.replaceFirst("#[^/]*$", ""));
    }

    /** A file is sent under its own name, or as PATH#NAME. */
    private static String sentName(String uri) {
        return lastPart(uri).replaceFirst("^.*#", "");
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
