package orthant.jobs.convert.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.jobs.convert.jmt.Jsim.law;
import static orthant.jobs.convert.jmt.Jsim.rate;
import static orthant.jobs.convert.jmt.Jsim.section;
import static orthant.jobs.convert.jmt.Jsim.strategy;
import static orthant.jobs.convert.jmt.Jsim.value;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

class JmtImportTest {
    @TempDir
    Path folder;

    private Printed imported(String xml) {
        return Printed.by("import", Cli.write(folder, "m.jsimg", xml));
    }

    private String refusal(String xml) {
        return Cli.rejected("import", Cli.write(folder, "m.jsimg", xml));
    }

    private static Jsim queue(String service) {
        return new Jsim()
                .open("c", 0)
                .ends(rate(0.8))
                .station("q", "Server", 1, service)
                .path("in", "q", "out");
    }

    @Test
    void importsTheSample() {
        Printed shop = Printed.by("import", Cli.project("datasets/imports/web-shop.jsimg"));
        assertThat(shop.station("Web server").servers()).isEqualTo(2);
        assertThat(shop.step("Database").service()).isEqualTo(Law.of(0.1, 0.5));
        assertThat(shop.share("Web server", "Database")).isEqualTo(0.5);
        assertThat(shop.arrivals().eventRate()).isCloseTo(6, within(1e-12));
        assertThat(Cli.ok("solve", Cli.write(folder, "shop.yaml", shop.text()), "--method", "qna"))
                .contains("solved");
    }

    /** The moments are each family's closed forms; the normal's are those of the half-normal law. */
    @ParameterizedTest
    @CsvSource({
        "DeterministicDistr, 0.5, Constant, 0.5, 0, true",
        "Uniform, 1 3, Uniform, 2, 0.0833333, true",
        "Erlang, 8 4, Gamma, 0.5, 0.25, true",
        "GammaDistr, 2 0.25, Gamma, 0.5, 0.5, true",
        "Lognormal, 2.191013 0.472381, Lognormal, 10, 0.25, true",
        "Weibull, 3 0.5, Weibull, 6, 5, true",
        "HyperExp, 0.2 0.4 1.6, Hyperexponential, 1, 2.125, true",
        "HyperExp, 0.5 1 0.25, PhaseType, 2.5, 1.72, true",
        "CoxianDistr, 1 2 0.75, PhaseType, 1.125, 0.8765432, true",
        "Pareto, 3 2, Pareto, 3, 0.3333333, true",
        "Normal, 0 1, Gamma, 0.7978846, 0.5707963, false"
    })
    void convertsLawsByPosition(String family, String parameters, String kind, double mean, double scv, boolean exact) {
        String xml = queue(law(
                        family,
                        Stream.of(parameters.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray()))
                .xml();
        Printed model = Printed.by("import", Cli.write(folder, "m.jsimg", xml), "--approximate");
        Law law = model.step("q").service();
        assertThat(law.getClass().getSimpleName()).isEqualTo(kind);
        assertThat(law.mean()).isCloseTo(mean, within(1e-5));
        assertThat(law.scv()).isCloseTo(scv, within(1e-5));
        assertThat(model.warnings().contains("same mean and variance")).isEqualTo(!exact);
        assertThat(Cli.run("import", folder.resolve("m.jsimg")).status()).isEqualTo(exact ? 0 : 2);
    }

    /** M/M/1/2 at load 0.8 loses 0.64 / 2.44. */
    @Test
    void aQueuesSizeAndARegionAroundItBothCountThoseInService() {
        String region = "<blockingRegion name='r'><regionNode nodeName='q'/><globalConstraint maxJobs='-1'/>"
                + "<classConstraint jobClass='c' maxJobsPerClass='2'/><dropRules dropThisClass='true' jobClass='c'/></blockingRegion>";
        for (String xml : List.of(
                queue(rate(1)).xml().replace(">-1<", ">2<"),
                queue(rate(1)).line(region).xml())) {
            assertThat(imported(xml).exact(Metric.LOSS_PROBABILITY, Scope.ofStation("q")))
                    .isCloseTo(0.262295, within(1e-6));
        }
        assertThat(refusal(queue(rate(1)).line(region.replace("true", "false")).xml()))
                .contains("finite capacity region 'r'");
    }

    /** Random routing counts the sink as one of the ways; the router's loop on itself changes nothing. */
    @Test
    void routersAndLoggersFoldIntoTheRouting() {
        Printed model = imported(new Jsim()
                .open("c", 0)
                .ends(rate(1))
                .station("q", "Server", 1, rate(4))
                .station("d", "Delay", 0, strategy("ZeroServiceTimeStrategy"))
                .junction("r", section("ServiceTunnel", ""), Jsim.shares("r", 0.9, "log"))
                .junction("log", section("LogTunnel", ""), strategy("RandomStrategy"))
                .path("in", "q", "r", "r", "log", "d", "q")
                .path("log", "out")
                .xml());
        assertThat(model.network().stations()).hasSize(1);
        assertThat(model.share("q", "q")).isCloseTo(0.5, within(1e-12));
        assertThat(model.exact(Metric.MEAN_SOJOURN, Scope.NETWORK)).isCloseTo(1, within(1e-9));
    }

    /** Cobham's formula at rates 0.25 each: the waits are 0.5 / 0.75 and 0.5 / (0.75 x 0.5). */
    @Test
    void theLargerPriorityWinsAndOnlyWhereTheQueueAsksForIt() {
        String xml = new Jsim()
                .open("low", 1)
                .open("high", 5)
                .open("none", 9)
                .ends(rate(0.25), rate(0.25), strategy("ServiceTimeStrategy", "<value>null</value>"))
                .station("q", "Server", 1, rate(1))
                .path("in", "q", "out")
                .xml();
        Printed ranked = imported(xml.replace("TailStrategy", "TailStrategyPriority"));
        assertThat(ranked.network().classes()).hasSize(2);
        assertThat(ranked.exact(Metric.MEAN_WAIT, Scope.ofClass("high"))).isCloseTo(2 / 3.0, within(1e-9));
        assertThat(ranked.exact(Metric.MEAN_WAIT, Scope.ofClass("low"))).isCloseTo(4 / 3.0, within(1e-9));
        assertThat(imported(xml).station("q").discipline()).isEqualTo(Station.Discipline.FIFO);
        assertThat(imported(xml.replace("TailStrategy", "FCFSPRStrategyPriority")
                                .replace("'Server'", "'PreemptiveServer'"))
                        .station("q")
                        .discipline())
                .isEqualTo(Station.Discipline.PREEMPTIVE);
    }

    /** Mean value analysis with 2 customers, think time 1 and a mean demand of 1 at a shared server: throughput 0.8. */
    @Test
    void aClassSwitchBecomesSteps() {
        Jsim model = new Jsim().closed("a", 2, "think").closed("b", 0, "think");
        String row = Jsim.part("Float", model.byClass(value(0.5f)));
        Printed closed = imported(model.station("think", "Delay", 0, rate(1))
                .station("cpu", "PSServer", 1, rate(2), rate(1 / 1.5))
                .junction(
                        "switch",
                        section("ClassSwitch", model.array("java.lang.Object", row)),
                        strategy("RandomStrategy"))
                .line("<node name='out'><section className='JobSink'/></node>")
                .path("think", "switch", "cpu", "think")
                .path("cpu", "out")
                .xml());
        assertThat(closed.warnings()).contains("rows by class differ from JMT's, at stations too");
        // JMT would give class a half of the visits, and class b the rest.
        assertThat(closed.exact(Metric.THROUGHPUT, new Scope("cpu", "a", null))).isCloseTo(0.8, within(1e-9));
        assertThat(closed.step("cpu as b").service().mean()).isEqualTo(1.5);
        assertThat(closed.exact(Metric.THROUGHPUT, Scope.ofStation("cpu"))).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void keepsRenegingRoundRobinAndBlocking() {
        Jsim model = new Jsim()
                .open("c", 0)
                .ends(law("DeterministicDistr", 2))
                .station("1", "Server", 1, rate(1))
                .station("no", "Server", 1, rate(1))
                .path("in", "1", "out")
                .path("in", "no", "out");
        Printed turns = imported(model.xml()
                .replace("RandomStrategy", "RoundRobinStrategy")
                .replaceFirst(
                        "<!--queue-->",
                        model.array("Impatience", strategy("Reneging", Jsim.distribution("Exponential", 0.25))))
                .replace("<!--queue-->", model.array("Impatience", strategy("Reneging", "<value>null</value>"))));
        assertThat(turns.network().sources().get(0).spread()).isEqualTo(Source.Spread.ROTATION);
        assertThat(turns.step("1").patience()).isEqualTo(new Patience(Law.of(4, 1), false));
        assertThat(turns.step("no").patience()).isNull();
        String line = new Jsim()
                .closed("c", 3, "a")
                .station("a", "Server", 1, rate(1))
                .station("b", "Server", 1, rate(1))
                .path("a", "b", "a")
                .xml();
        assertThat(imported(line.replace(">-1<", ">2<").replace(">drop<", ">BAS blocking<"))
                        .station("b"))
                .isEqualTo(Station.of("b", 1).withCapacity(2, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'Server'            | 'Fork'               | :5: a model file cannot express node 'q', which is made of Queue, Fork, Router
            'Queue'             | 'Join'               | :5: a model file cannot express node 'q', which is made of Join
            TailStrategy        | EDDStrategy          | :5: a model file cannot express service in the order of EDDStrategy at 'q'
            FCFSstrategy        | LCFSstrategy         | :5: a model file cannot express LCFSstrategy at 'q'
            Uniform             | MMPP2Distr           | :5: a model file cannot express the MMPP2 distribution for class 'c' at 'q'
            Uniform             | Replayer             | the Replayer distribution
            Uniform             | Pareto               | has no variance at shape 0.5
            RandomStrategy      | ShortestQueueLengthRoutingStrategy | routing to the shortest queue for class 'c' at 'q'
            >drop<              | >retrial<            | the rule 'retrial' for a full queue
            >drop<              | >BAS blocking<       | BAS blocking of a source at 'q'
            >0.5<               | >0,5<                | :5: '0,5' is not a number
            >0.5<               | >-3<                 | :5: this makes no legal model: stations.q.service.min: min must be 0 or more
            target='out'        | target='owt'         | :7: unknown node 'owt'; did you mean 'out'?
            <refClass>c<        | <refClass>cc<        | :3: unknown class 'cc'
            </sim>              | </simm>              | :9: not valid XML
            sim>                | model>               | :1: this is not a model of JMT's simulator
            """)
    void refusesByName(String from, String to, String message) {
        assertThat(refusal(queue(law("Uniform", 0.5, 1))
                        .path("q", "q")
                        .xml()
                        .replace(">-1<", ">9<")
                        .replace(from, to)))
                .contains("m.jsimg:", message);
    }

    @Test
    void refusesServiceThatItCannotExpress() {
        assertThat(refusal(queue(strategy("LoadDependentStrategy")).xml())).contains("load-dependent service");
        assertThat(refusal(queue(strategy("DisabledServiceTimeStrategy")).xml()))
                .contains("service is disabled");
        Jsim model = queue(rate(1));
        String end = "</section><section className='Router'>";
        assertThat(refusal(model.xml().replace(end, model.array("PSStrategy", strategy("GPSStrategy")) + end)))
                .contains("GPSStrategy");
        assertThat(refusal(model.xml().replace(end, model.array("java.lang.Integer", value(2)) + end)))
                .contains("(2) at 'q'");
        assertThat(refusal(model.xml()
                        .replace(
                                "<!--queue-->",
                                model.array("Impatience", strategy("Balking", strategy("LoadDependentStrategy"))))))
                .contains("Balking");
    }

    private static String setting(String path, String name, String inside) {
        return "<parameter classPath='" + path + "' name='" + name + "'>" + inside + "</parameter>";
    }

    private static String withServer(String xml, String settings) {
        return xml.replaceFirst("(?s)(className='\\w*Server'.*?)(</section>)", "$1" + settings + "$2");
    }

    /** M/M/1 at load 0.8 has a mean sojourn of 1 / (1 - 0.8), whether or not the server is shared. */
    @Test
    void settingsThatAreSwitchedOffChangeNothing() {
        String off = setting("java.lang.Boolean", "PSPriorityUsed", "<value>false</value>")
                + setting("java.lang.Integer", "maxRunning", "<value>-1</value>")
                + setting("SetupTimes", "x", value(false))
                + setting(
                        "java.util.HashMap",
                        "x",
                        Jsim.part("java.lang.Integer", value(1)) + strategy("NoVacationStrategy"));
        String xml = withServer(queue(rate(1)).xml(), off);
        for (String kind : List.of("'Server'", "'PSServer'")) {
            assertThat(imported(xml.replace("'Server'", kind)).exact(Metric.MEAN_SOJOURN, Scope.NETWORK))
                    .isCloseTo(5, within(1e-9));
        }
        assertThat(refusal(xml.replace("NoVacation", "BernoulliVacation"))).contains("cannot express the setting");
        assertThat(refusal(xml.replace(value(false), value(true)))).contains("cannot express the setting");
        assertThat(refusal(xml.replace(value(1), value(3)))).contains("'q' has 1 as its number of servers, but 3");
        assertThat(refusal(xml.replace(value(1), value(1) + value(1)))).contains("several types of server at 'q'");
        String ranked = new Jsim()
                .open("a", 1)
                .open("b", 2)
                .ends(rate(0.1))
                .station("q", "PSServer", 1, rate(1))
                .path("in", "q", "out")
                .xml();
        assertThat(refusal(withServer(ranked, off.replaceFirst("false", "true"))))
                .contains("'PSPriorityUsed'");
    }

    @Test
    void aLimitOnSharingIsRefusedInEitherSection() {
        String xml = queue(rate(1)).xml().replace("'Server'", "'PSServer'");
        String limit = setting("java.lang.Integer", "maxRunning", "<value>2</value>");
        for (String limited : List.of(xml.replace("<!--queue-->", limit), withServer(xml, limit))) {
            assertThat(refusal(limited)).contains("a limit of 2 on those served at once ('maxRunning') at 'q'");
            assertThat(imported(limited.replace(">-1<", ">2<")).station("q").capacity())
                    .isEqualTo(2);
        }
    }

    /** Erlang's loss formula with 2 places and a load of 0.8: 0.32 / 2.12. */
    @Test
    void serversBeyondThePlacesAreLeftOut() {
        for (String kind : List.of("Server", "Delay")) {
            Printed model = imported(new Jsim()
                    .open("c", 0)
                    .ends(rate(0.8))
                    .station("q", kind, 5, rate(1))
                    .path("in", "q", "out")
                    .xml()
                    .replace(">-1<", ">2<"));
            assertThat(model.exact(Metric.LOSS_PROBABILITY, Scope.ofStation("q")))
                    .isCloseTo(0.32 / 2.12, within(1e-9));
            assertThat(model.warnings().contains("only 2 of the 5 servers")).isEqualTo(kind.equals("Server"));
        }
    }

    @Test
    void blockingDoesNotReachThroughARouter() {
        String xml = new Jsim()
                .open("c", 0)
                .ends(rate(0.5))
                .station("b", "Server", 1, rate(1))
                .station("a", "Server", 1, rate(1))
                .junction("r", section("ServiceTunnel", ""), strategy("RandomStrategy"))
                .path("in", "a", "r", "b", "out")
                .xml()
                .replaceFirst(">-1<", ">1<");
        assertThat(imported(xml).station("b").capacity()).isEqualTo(1);
        assertThat(refusal(xml.replace(">drop<", ">BAS blocking<")))
                .contains("BAS blocking at 'b' of customers who wait at 'r'");
    }

    /** By the traffic equations, class a makes 4/3 visits of mean 1 and class b 2/3 of mean 3, so the load is 1/3. */
    @Test
    void routingMaySwitchTheClass() {
        String halves = Jsim.part(
                "EmpiricalEntry",
                Jsim.part("EmpiricalEntry", value("a"), value(0.5)),
                Jsim.part("EmpiricalEntry", value("b"), value(0.5)));
        String routing = strategy(
                "ClassSwitchStrategy",
                Jsim.part(
                        "Ways",
                        Jsim.part("Way", value("q"), value(0.5), halves),
                        Jsim.part("Way", value("out"), value(0.5), halves)));
        String stays = strategy(
                "ClassSwitchStrategy",
                Jsim.part(
                        "Ways",
                        Jsim.part(
                                "Way",
                                value("q"),
                                value(0.5),
                                Jsim.part("EmpiricalEntry", Jsim.part("EmpiricalEntry", value("b"), value(1.0)))),
                        Jsim.part("Way", value("out"), value(0.5), halves)));
        Jsim model = new Jsim()
                .open("a", 0)
                .open("b", 0)
                .ends(rate(0.1), strategy("ServiceTimeStrategy", "<value>null</value>"));
        String xml = model.junction(
                        "q",
                        section(
                                "PSServer",
                                setting("java.lang.Integer", "x", "<value>1</value>")
                                        + model.array("ServiceStrategy", rate(1), rate(1 / 3.0))),
                        routing,
                        stays)
                .path("in", "q", "q", "out")
                .xml();
        assertThat(imported(xml).exact(Metric.UTILIZATION, Scope.ofStation("q")))
                .isCloseTo(1 / 3.0, within(1e-9));
        assertThat(refusal(xml.replace(value("b"), value("bb")))).contains("unknown class 'bb'");
    }

    /** Every second Poisson arrival makes E2/M/1, whose root of (1 / (2 - x))^2 = x gives a sojourn of the golden ratio. */
    @Test
    void aRouterWithOneWayInTakesTurns() {
        Jsim model = new Jsim()
                .open("c", 0)
                .ends(rate(1))
                .station("a", "Server", 1, rate(1))
                .station("b", "Server", 1, rate(1))
                .junction("r", section("ServiceTunnel", ""), strategy("RoundRobinStrategy"))
                .path("in", "r", "a", "out")
                .path("r", "b", "out");
        assertThat(Methods.named("simulation", Options.of(Map.of("precision", 0.005)))
                        .solve(imported(model.xml()).network(), Outputs.NONE)
                        .value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo((1 + Math.sqrt(5)) / 2, within(0.02));
        assertThat(refusal(model.path("a", "r").xml())).contains("round robin for class 'c' at 'r'");
    }

    @Test
    void warnsWhereACycleIsNotJmts() {
        Jsim model = new Jsim()
                .closed("c", 2, "r")
                .station("a", "Server", 1, rate(1))
                .station("b", "Server", 1, rate(1))
                .junction("r", section("ServiceTunnel", ""), strategy("RandomStrategy"))
                .path("r", "a", "r", "b", "r");
        assertThat(imported(model.xml()).warnings()).contains("the step 'a'", "JMT counts passes of 'r'");
        assertThat(imported(model.xml().replace("referenceSource='r'", "referenceSource='b'"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void opensNoFileThatTheModelNames() {
        Path other = Cli.write(folder, "other.txt", "0.123456");
        String xml = "<!DOCTYPE sim [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>"
                + queue(rate(1)).xml().replace(">0.8<", ">&x;<");
        assertThat(refusal(xml)).contains("DOCTYPE is not allowed").doesNotContain("0.123456");
        assertThat(refusal("<sim>".repeat(5_000))).contains("nested 100 deep");
    }

    @Test
    void readsLatin1WhateverTheDeclarationSays() throws IOException {
        String xml = "\r\n<?xml version='1.0' encoding='UTF-8'?>"
                + queue(rate(1)).xml().replace("'q'", "'Caffè M/M/1'");
        Path file = Files.write(folder.resolve("m.JSIMG"), xml.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Printed.by("import", file).network().stations()).containsExactly(Station.of("Caffè M/M/1", 1));
    }

    @Test
    void aDamagedModelGivesOnlyClearErrors() throws IOException {
        List<String> lines = Files.readAllLines(Cli.project("datasets/imports/web-shop.jsimg"));
        List<String> values = List.of(
                "0",
                "-1",
                "Infinity",
                "null",
                "",
                "1e999",
                "Done",
                "Users",
                "closed",
                "Delay",
                "JobSink",
                "Weibull",
                "Normal");
        Random random = new Random(4);
        int accepted = 0;
        for (int run = 0; run < 400; run++) {
            List<String> damaged = new ArrayList<>(lines);
            int at = random.nextInt(lines.size());
            String other = values.get(random.nextInt(values.size()));
            damaged.set(
                    at,
                    random.nextInt(4) == 0
                            ? ""
                            : lines.get(at)
                                    .replaceFirst(
                                            random.nextBoolean()
                                                    ? "(?<=<value>)[^<]*|(?<=[.\"])\\w+(?=\")"
                                                    : "[\\w ]+(?=\"/?>)",
                                            other));
            Cli done = Cli.run("import", Cli.write(folder, "m.jsimg", String.join("\n", damaged)), "--approximate");
            assertThat(done.status()).as(damaged.get(at) + done.err()).isIn(0, 2);
            accepted += done.status() == 0 ? 1 : 0;
        }
        assertThat(accepted).isBetween(40, 360);
    }
}
