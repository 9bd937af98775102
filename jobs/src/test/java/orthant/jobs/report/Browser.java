package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** One tab of a headless Chromium, driven by the DevTools protocol over the browser's standard streams. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PATIENCE_MINUTES = 3;

    private final Process process;
    private final Path downloads;
    private final BlockingQueue<String> incoming = new LinkedBlockingQueue<>();
    private final List<JsonNode> events = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private String session = "";
    private int calls;

    Browser(Path folder) throws IOException {
        downloads = Files.createDirectories(folder.resolve("downloads"));
        // Chromium reads the protocol from descriptor 3 and writes it to 4. It starts as root only without its sandbox.
        process = new ProcessBuilder(
                        "sh",
                        "-c",
                        "[ $(id -u) = 0 ] && set -- --no-sandbox \"$@\"; exec chromium \"$@\" 3<&0 4>&1 </dev/null >/dev/null",
                        "sh",
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--remote-debugging-pipe",
                        "--user-data-dir=" + folder.resolve("profile"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Thread reader = new Thread(() -> {
            new Scanner(process.getInputStream(), StandardCharsets.UTF_8)
                    .useDelimiter("\0")
                    .forEachRemaining(incoming::add);
            incoming.add("");
        });
        reader.setDaemon(true);
        reader.start();
        call(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allowAndName", "downloadPath", downloads.toString(), "eventsEnabled", true));
        String tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .asText();
        call("Page.enable", Map.of());
        call("Runtime.enable", Map.of());
    }

    /** Opens a file afresh, in a window of some width. */
    void open(Path file, String fragment, int width) {
        load("Page.navigate", Map.of("url", "about:blank"));
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        load("Page.navigate", Map.of("url", file.toUri() + fragment));
        run("started");
    }

    void reload() {
        load("Page.reload", Map.of());
        run("started");
    }

    private void load(String method, Map<String, Object> parameters) {
        events.clear();
        call(method, parameters);
        event("Page.loadEventFired", any -> true);
    }

    /** Returns the value of a script's last expression, once any promise is kept. */
    JsonNode run(String script) {
        JsonNode reply =
                call("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
        assertThat(reply.has("exceptionDetails"))
                .as("%s threw %s", script, reply)
                .isFalse();
        return reply.get("result").path("value");
    }

    /** Returns the text of each element that a selector finds. */
    List<String> texts(String selector) {
        List<String> texts = new ArrayList<>();
        run("[...document.querySelectorAll(" + JSON.valueToTree(selector) + ")].map(node => node.textContent)")
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    /** Clicks with the mouse at a place in the window, which a script gives as [x, y], and lets the page respond. */
    void clickAt(String script) {
        JsonNode place = run(script);
        for (String type : List.of("mouseMoved", "mousePressed", "mouseReleased")) {
            call(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", place.get(0), "y", place.get(1), "button", "left", "clickCount", 1));
        }
        run("new Promise(done => setTimeout(done))");
    }

    void click(String selector) {
        clickAt("""
                (node => {
                  node.scrollIntoView({block: "center"});
                  const box = node.getBoundingClientRect();
                  return [box.x + box.width / 2, box.y + box.height / 2];
                })(document.querySelector(%s))""".formatted(JSON.<JsonNode>valueToTree(selector)));
    }

    /** Clicks something that saves a file, and returns the file. */
    Path save(String selector) {
        events.clear();
        click(selector);
        return downloads.resolve(event(
                        "Browser.downloadProgress",
                        progress -> progress.get("state").asText().equals("completed"))
                .get("guid")
                .asText());
    }

    byte[] printInLandscape() {
        return Base64.getDecoder()
                .decode(call("Page.printToPDF", Map.of("landscape", true))
                        .get("data")
                        .asText());
    }

    /** Returns, and forgets, the errors that no script caught. */
    List<String> uncaught() {
        run("0");
        List<String> found = List.copyOf(faults);
        faults.clear();
        return found;
    }

    JsonNode call(String method, Map<String, Object> parameters) {
        Map<String, Object> request = new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
        if (!session.isEmpty()) {
            request.put("sessionId", session);
        }
        try {
            process.getOutputStream().write((JSON.writeValueAsString(request) + "\0").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException closed) {
            throw new UncheckedIOException("is chromium on the PATH? .ci/run installs it", closed);
        }
        JsonNode reply = next();
        while (reply.path("id").asInt() != calls) {
            reply = next();
        }
        assertThat(reply.has("result")).as("%s gave %s", method, reply).isTrue();
        return reply.get("result");
    }

    private JsonNode event(String method, Predicate<JsonNode> wanted) {
        for (int seen = 0; ; seen++) {
            while (seen == events.size()) {
                next();
            }
            JsonNode event = events.get(seen);
            if (event.get("method").asText().equals(method) && wanted.test(event.get("params"))) {
                return event.get("params");
            }
        }
    }

    private JsonNode next() {
        try {
            String text = incoming.poll(PATIENCE_MINUTES, TimeUnit.MINUTES);
            assertThat(text)
                    .as("an answer from chromium, which .ci/run installs")
                    .isNotEmpty();
            JsonNode message = JSON.readTree(text);
            if (message.path("method").asText().equals("Runtime.exceptionThrown")) {
                faults.add(message.get("params").toString());
            } else if (message.has("method")) {
                events.add(message);
            }
            return message;
        } catch (IOException | InterruptedException broken) {
            throw new IllegalStateException(broken);
        }
    }

    /** Waits for the browser's helpers too, which would otherwise write to a profile that is being deleted. */
    @Override
    public void close() {
        List<ProcessHandle> helpers = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        helpers.forEach(ProcessHandle::destroyForcibly);
        helpers.forEach(helper ->
                helper.onExit().completeOnTimeout(helper, 2, TimeUnit.SECONDS).join());
    }
}
