package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;

/** Opens reports from files in one Chromium, and uses them as a reader would. Any uncaught error fails a test. */
@Tag("slow")
class BrowserTest {
    private static final int DESKTOP = 1360;
    private static final int PHONE = 380;

    /** Works every control and shows every tooltip, and returns each text that it saw after the id of its section. */
    private static final String TOUR = """
            (() => {
              const seen = new Set();
              const look = () => {
                document.querySelectorAll("h1, text, td, option, p:not([hidden])").forEach(node =>
                  seen.add(`${node.closest("section")?.id ?? "page"}: ${node.textContent}`));
                document.querySelectorAll(".chart").forEach(node => {
                  const {tooltip, series} = echarts.getInstanceByDom(node).getOption();
                  series.flatMap(one => one.data).filter(data => data.tip).forEach(data =>
                    seen.add("tip: " + tooltip[0].formatter({data}).textContent));
                });
                seen.add("markup: " + document.querySelectorAll("img, b").length);
              };
              look();
              const first = {...state};
              for (const name of [...document.querySelectorAll("select, input")].map(control => control.name)) {
                const control = document.getElementsByName(name)[0];
                if (control.options) control.selectedIndex = control.options.length - 1;
                control.dispatchEvent(new Event("change"));
                look();
                state = {...first};
                draw();
              }
              return [...seen].join("\\n");
            })()""";

    @TempDir
    static Path shared;

    private static Browser browser;
    private static Path grid;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        grid = Reports.of(shared, "run", Reports.GRID);
        browser = new Browser(shared);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWasThrown() {
        assertThat(browser.uncaught()).isEmpty();
    }

    @Test
    void aGridIsDrawnWithItsOddNamesAsText() {
        assertThat(tour(grid))
                .contains("page: <b>odd</b> & 'names'", "network: </script>", "network: A&E \"majors\"")
                .contains("network: 1 server · 50%", "network: 1 server · 125%", "time: <img src=x>{a|b}")
                .contains("tip: </script>waiting: 133.9% of the stay")
                .contains("heat: 2.95", "heat: ×", "curve: unstable", "distribution: simulation")
                .anyMatch(line -> line.startsWith("heat: ≈"));
    }

    /** Each stay is Jackson's: the sum of 1 / (service rate - demand) over the three queues. */
    @Test
    void aClickOnAPointOrACellMovesThereAndAReloadStays() {
        browser.open(grid, "", DESKTOP);
        assertThat(headline()).isEqualTo("The mean stay is 2.95 with demand = 0.5 and last = 0.25.");

        clickIn("curve", "[0.75, 4 + 0.8 + 1 / 3.25]");
        assertThat(headline()).isEqualTo("The mean stay is 5.11 with demand = 0.75 and last = 0.25.");

        clickIn("heat", "[0, 1]");
        assertThat(headline()).isEqualTo("The mean stay is 2.48 with demand = 0.25 and last = 0.5.");

        browser.reload();
        assertThat(headline()).isEqualTo("The mean stay is 2.48 with demand = 0.25 and last = 0.5.");
        assertThat(browser.run("location.hash").asText()).contains("p.demand=0.25&p.last=0.5&metric=mean_sojourn");
    }

    @Test
    void aBookmarkIsFollowedInAnOpenTabAndSaysWhatIsGone() {
        browser.open(grid, "", DESKTOP);

        follow("#p.demand=1.25&p.last=0.5");
        assertThat(headline()).isEqualTo("The queue grows without end with demand = 1.25 and last = 0.5.");
        assertThat(browser.texts("#stale:not([hidden])")).isEmpty();

        follow("#p.demand=0.3&method=<b>&x=gone");
        assertThat(headline()).endsWith("with demand = 0.25 and last = 0.25.");
        assertThat(browser.texts("#stale:not([hidden])"))
                .singleElement()
                .asString()
                .contains("the method <b> and demand = 0.3");
    }

    @Test
    void theWorstErrorLeadsToItsScenario() {
        browser.open(grid, "", DESKTOP);
        String worst = browser.texts("#errors td").get(1);

        browser.click("#errors td button");

        assertThat(headline()).endsWith(" with " + worst + ".");
    }

    @Test
    void chartsAreSavedAsPicturesAndTheirDataAsText() throws IOException {
        browser.open(Reports.direct(folder, "solve", """
                stations: {'=1+1, "é"': {service: {mean: 1}}}
                arrivals: {'=1+1, "é"': {rate: 0.5}}
                methods: [exact]
                """), "", DESKTOP);

        assertThat(Files.readString(browser.save("[name=time-csv]")))
                .isEqualTo("\uFEFFstation,in service,waiting,kind\r\n\"'=1+1, \"\"é\"\"\",1,1,exact\r\n");
        for (String drawing : List.of("time", "network")) {
            BufferedImage picture =
                    ImageIO.read(browser.save("[name=" + drawing + "-png]").toFile());
            int width = picture.getWidth();
            assertThat(Arrays.stream(picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width))
                            .filter(colour -> colour == 0xff0072b2)
                            .count())
                    .as("pixels of the bar's blue")
                    .isGreaterThan(200);
        }
    }

    @Test
    void chartsFitPaperAndPhones() {
        String overflowing = """
                [...document.querySelectorAll(".chart svg")].filter(drawing => {
                  const [inner, outer] = [drawing, drawing.closest("section")].map(node => node.getBoundingClientRect());
                  return inner.right > outer.right || inner.bottom > outer.bottom || !drawing.hasAttribute("viewBox");
                }).length + Math.max(0, document.documentElement.scrollWidth - innerWidth)""";
        browser.open(grid, "", PHONE);
        assertThat(browser.run(overflowing).asInt()).isZero();

        browser.open(grid, "", DESKTOP);
        assertThat(new String(browser.printInLandscape(), StandardCharsets.ISO_8859_1))
                .startsWith("%PDF");
        // Paper narrows the page without drawing it again.
        browser.call("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.run("document.body.style.width = '700px'");
        int onPaper = browser.run(overflowing).asInt();
        browser.call("Emulation.setEmulatedMedia", Map.of("media", ""));
        assertThat(onPaper).isZero();
    }

    @Test
    void aDayShowsItsWorstHourAndWhomItsFiguresCount() {
        List<String> seen = tour(Reports.direct(folder, "solve", """
                time_unit: min
                stations:
                  desk: {shifts: {period: 3 h, servers: [2, 2, 4]}, service: {mean: 1}, patience: {mean: 5}}
                arrivals: {desk: {rate: 1, profile: {period: 3 h, factors: [1, 3, 2]}}}
                methods: {simulation: {precision: 0.1}}
                outputs: {times: [20 s, 1]}
                """));

        assertThat(seen)
                .contains("network: peak 150%", "day: more work than staff", "day: 2:00")
                .contains("tip: Hour 2180 customers arrivework for 3 at desk, with 2 on duty")
                .anyMatch(line -> line.matches("scenario: [\\d.]+% of customers start service within 20 seconds\\."))
                .anyMatch(line -> line.startsWith("scenario: At the worst time, in hour 2, "))
                .anyMatch(line -> line.endsWith("Those who give up or are turned away count against it."));
    }

    @Test
    void aWardShowsItsLinksAndHowItsServersSpendTheirTime() {
        assertThat(tour(Reports.of(folder, "run", Reports.WARD)))
                .contains("network: kept", "network: 3 replicas", "shares: kept", "shares: idle")
                .anyMatch(line -> line.contains("the load depends on the queues, so the bar shows utilization"))
                .anyMatch(line -> line.matches("tip: bedkept: [\\d.]+% .*"));
    }

    @Test
    void aSampleIsDrawnInBins() {
        List<String> seen = tour(Reports.of(folder, "run", Reports.TANDEM + """
                sample: {count: 300, ranges: {demand: {from: 0.1, to: 1.2}, last: {from: 0.1, to: 0.5}}}
                methods: [qna]
                """));

        assertThat(seen).contains("heat: ×").anyMatch(line -> line.startsWith("tip: median of"));
    }

    /** By Erlang C, two doctors give a mean wait of 4/3 of 20 minutes less 20, and three give 1/22 of 20 minutes. */
    @Test
    void aPlanOpensOnItsAnswerAndNamesTheTargetThatOthersMiss() {
        String study = """
                time_unit: min
                parameters: {doctors: 1}
                stations: {clinic: {servers: doctors, service: {mean: 20}}}
                arrivals: {clinic: {rate: 3/h}}
                plan:
                  choose: {doctors: [1, 2, 3, 4]}
                  cost: 457084.5 * doctors + 1
                  targets:
                    - {metric: mean_sojourn, at_most: 0.5 h}
                    - {metric: mean_wait, station: clinic, at_most: 5}
                """;
        for (Path report : List.of(Reports.of(folder, "plan", study), Reports.direct(folder, "plan", study))) {
            assertThat(tour(report))
                    .contains("decision: The mean stay is 20.9 minutes and the mean wait at clinic is 54.5 seconds"
                            + " with 3 doctors, at cost 1,371,254.5.")
                    .contains("decision: With 2 doctors, at cost 914,170, the mean wait at clinic is 6.67 minutes,"
                            + " which misses the target.")
                    .contains("plan: fails another target", "plan: fails on the mean wait at clinic")
                    .contains("network: 3 servers · 33%");
        }
    }

    /** By Erlang C, one, two and three servers at a load of 0.5 give mean waits of 1, 1/15 and 1/165. */
    @Test
    void aBudgetIsSaidWithItsAim() {
        assertThat(tour(Reports.direct(folder, "plan", """
                        parameters: {clerks: 1}
                        stations: {desk: {servers: clerks, service: {mean: 1}}}
                        arrivals: {desk: {rate: 0.5}}
                        plan: {choose: {clerks: [1, 2, 3]}, cost: clerks, budget: 2, minimize: {metric: mean_wait}}
                        """)))
                .contains("decision: The mean wait is 0.0667 with 2 clerks, at cost 2.")
                .anyMatch(line -> line.startsWith("decision: The aim is the least mean wait. The budget is 2."));
    }

    @Test
    void aRosterListsItsShifts() {
        List<String> seen = tour(Reports.direct(folder, "plan", """
                time_unit: min
                stations: {desk: {shifts: {period: 4 h, servers: [5, 5, 5, 5]}, service: {mean: 2}}}
                arrivals: {desk: {rate: 1, profile: {period: 4 h, factors: [1, 2, 2, 1]}}}
                plan:
                  roster: {desk: {"<b>short": {length: 2 h, cost: 2, starts_every: 1 h}}}
                  targets: {metric: service_level, point: 1, at_least: 0.7, every_period: true}
                """));

        assertThat(seen)
                .contains("roster: on duty", "roster: in the file", "day: by period")
                .anyMatch(line ->
                        line.matches("decision: .* in the tightest period with \\d+ shifts at desk, at cost .*"))
                .anyMatch(line -> line.matches("tip: .*\\d × <b>short start"));
    }

    /** With one server the mean stay is 1 / (1 - demand), which is at most 2 in the lower half of the range. */
    @Test
    void aPlanSaysHowSureItIsAndTheInputsAreRanked() {
        String study = """
                parameters: {demand: 0.4, clerks: 1}
                stations: {desk: {servers: clerks, service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                sample: {count: 20, ranges: {demand: {from: 0.3, to: 0.7}}}
                methods: [exact]
                plan: {choose: {clerks: [1, 2]}, cost: clerks, targets: {metric: mean_sojourn, at_most: 2}}
                """;

        assertThat(tour(Reports.direct(folder, "plan", study)))
                .contains("draws: misses one")
                .anyMatch(line -> line.startsWith("decision: It meets the target in 50% of 20 draws"));
        assertThat(tour(Reports.direct(folder, "sensitivity", study)))
                .contains("ranking: For the mean stay, clerks matters most.", "ranking: demand")
                .anyMatch(line -> line.startsWith("ranking: Near its value, 1% more of it lowers the figure by 0.68%"));
    }

    @Test
    void aFitIsDrawnBesideItsLog() {
        Path page = folder.resolve("fit.html");
        Cli.ok("fit", Cli.project("datasets/logs/clinic.csv"), "--report", page);

        assertThat(tour(page))
                .contains("check: log", "check: model", "check: mean stay")
                .anyMatch(line ->
                        line.matches("verdict: The mean stay is .* minutes in the log, and .* in the model\\."));
    }

    @Test
    void aDiffusionHasAnAnswerAndNoNetwork() {
        assertThat(tour(Reports.direct(folder, "solve", """
                        diffusion: {drift: [-1], covariance: [[1]], reflection: [[1]]}
                        methods: [qnet]
                        """)))
                .anyMatch(line -> line.matches("scenario: The mean at 1 is (about )?0.5\\."))
                .noneMatch(line -> line.startsWith("network: "));
    }

    private static String headline() {
        return browser.texts(".lead").get(0);
    }

    private static void follow(String fragment) {
        browser.run("new Promise(done => { addEventListener('hashchange', () => done()); location.hash = '" + fragment
                + "'; })");
    }

    /** Clicks in a section's chart, at a place given in the chart's own coordinates. */
    private static void clickIn(String section, String place) {
        browser.clickAt("""
                (node => {
                  node.scrollIntoView({block: "center"});
                  const [x, y] = echarts.getInstanceByDom(node).convertToPixel("grid", %s);
                  return [node.getBoundingClientRect().x + x, node.getBoundingClientRect().y + y];
                })(document.querySelector("#%s .chart"))""".formatted(place, section));
    }

    private static List<String> tour(Path report) {
        browser.open(report, "", DESKTOP);
        List<String> seen = browser.run(TOUR).asText().lines().toList();
        assertThat(seen).filteredOn(line -> line.startsWith("markup: ")).containsOnly("markup: 0");
        assertThat(seen).noneMatch(line -> line.matches(".*(NaN|undefined|null|Infinity|\\[object).*"));
        return seen;
    }
}
