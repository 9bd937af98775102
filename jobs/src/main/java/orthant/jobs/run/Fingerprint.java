package orthant.jobs.run;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.method.Outputs;
import orthant.jobs.format.ModelText;
import orthant.jobs.study.Scenario;

/** The hashes of one scenario: its id, and the key of each of its outcomes. */
final class Fingerprint {
    private final List<String> lines;
    private final String question;

    /** A scenario with no legal model is known by its fault and its parameters. */
    Fingerprint(Scenario scenario, String engineVersion) {
        lines = scenario.fault().isEmpty()
                ? ModelText.lines(scenario.model())
                : Stream.concat(
                                Stream.of("invalid " + scenario.design().name() + " "
                                        + scenario.fault().get().problem()),
                                scenario.values().all().entrySet().stream()
                                        .map(entry -> entry.getKey() + "=" + Double.doubleToLongBits(entry.getValue())))
                        .toList();
        Outputs outputs = scenario.outputs();
        String points = Stream.of(outputs.times(), outputs.quantiles(), outputs.levels())
                .map(list -> list.stream().map(Double::doubleToLongBits).toList())
                .toList()
                .toString();
        question =
                String.join("\n", lines) + "\n" + points + "\n" + engineVersion + String.join("\n", scenario.unused());
    }

    /** Returns the id, which does not depend on the order in which the file lists things. */
    String scenarioId() {
        return digest(lines.stream().sorted().collect(Collectors.joining("\n"))).substring(0, 16);
    }

    /** Returns an outcome's key. It does depend on that order, as a simulation's random numbers may. */
    String key(String method, String options) {
        return digest(question + "\n" + method + "\n" + options);
    }

    /** Returns the first 128 bits of SHA-256, in hexadecimal. */
    static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)), 0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
