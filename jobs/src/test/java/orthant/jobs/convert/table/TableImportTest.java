package orthant.jobs.convert.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

class TableImportTest {
    private static final String STATIONS = "station,service rate,arrival rate~1,8,4~no,10,5";

    @TempDir
    Path folder;

    private Object[] command(String stations, String routing) {
        Path first = Cli.write(folder, "s.csv", stations.replace('~', '\n'));
        return routing.isEmpty()
                ? new Object[] {"import", first}
                : new Object[] {"import", first, Cli.write(folder, "r.csv", routing.replace('~', '\n'))};
    }

    @Test
    void importsTheSampleWithItsUnits() {
        Printed clinic = Printed.by(
                "import",
                Cli.project("datasets/imports/stations.csv"),
                Cli.project("datasets/imports/routing.csv"),
                "--time-unit",
                "h");
        assertThat(clinic.step("treatment").service()).isEqualTo(new Law.Lognormal(0.5, 1));
        assertThat(clinic.arrivals().eventRate()).isEqualTo(12);
        assertThat(clinic.share("doctor", "treatment")).isEqualTo(0.4);
        assertThat(clinic.station("doctor").servers()).isEqualTo(7);
    }

    /** Jackson's theorem: the flows are 6 and 8, the mean numbers 3 and 4, and the sojourn 7 / 9. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | from,to,probability~1,no,0.5~no,1,0.25
            '' | Routing;;~~To;From;Share (%)~NO;1;50~1;no;25~exit;no;75
            '' | ,1,no~1,0,0.5~no,0.25,-
            '' | from\\to;1;no;Exit~1;;0,5;0,5~no;25 %;;75%
            Name;Mean;Arrivals;to 1;to no;Notes~1;0,125;4;;0,5;desk~no;0,1;5;0,25 | ''
            """)
    void takesRoutingAsAListOrAMatrix(String stations, String routing) {
        Printed model = Printed.by(command(stations.isEmpty() ? STATIONS : stations, routing));
        assertThat(model.exact(Metric.MEAN_SOJOURN, Scope.NETWORK)).isCloseTo(7 / 9.0, within(1e-9));
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aLastRowOfSumsIsNoStation() {
        Printed model = Printed.by(command("```csv~" + STATIONS + "~TOTAL,18,9~```", ""));
        assertThat(model.body()).isEqualTo(Printed.by(command(STATIONS, "")).body());
        assertThat(model.warnings()).contains("'TOTAL', was taken for a summary");
    }

    @Test
    void readsTheOtherColumns() {
        Printed model = Printed.by(command(
                "station,servers,capacity,discipline,mean,cv,patience,arrival_rate,arrival_scv,next~"
                        + "a,2,5,FCFS,90 s,0.5,1 h,3 per min,2,b~b,Infinite,,,1.5 min,0,,0",
                ""));
        assertThat(model.network().stations())
                .containsExactly(Station.of("a", 2).withCapacity(5, false), Station.of("b", Station.UNLIMITED));
        assertThat(model.step("a").service()).isEqualTo(Law.of(90, 0.25));
        assertThat(model.step("a").patience()).isEqualTo(new Patience(Law.of(3600, 1), false));
        assertThat(model.arrivals().gap()).isEqualTo(Law.of(20, 2));
        assertThat(model.share("a", "b")).isEqualTo(1);
        assertThat(Printed.by(command(STATIONS, "")).warnings()).contains("no routing was given");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            station,mean,setup~a,1,2            | `` | s.csv:1: unknown column 'setup'
            station,mean,arrivals~a,1,1~a,2     | `` | s.csv:3: station: 'a' has two rows
            station,mean,arrivals~a,1,1~b,-2    | `` | s.csv:3: this makes no legal model: stations.b.service.mean: mean must be above 0, but is -2
            station,mean,arrivals~a,1,1~b       | `` | s.csv:3: station 'b' has no service time
            station,mean,arrivals~a,about 1,1   | `` | s.csv:2: mean: 'about 1' is not a number
            station,mean (min),arrivals~a,1,12  | `` | s.csv:2: arrivals: '12' has no unit
            station,mean,arrivals (h)~a,1,12    | `` | s.csv:2: arrivals (h): cannot read 'h' as the unit of a rate
            station,mean~a,1                    | `` | nobody enters the network
            `` | from,to,share~1,noo,0.5           | r.csv:2: unknown station 'noo'; did you mean 'no'?
            `` | from,to,share~1,no,50             | r.csv:2: the share from '1' to 'no' must be from 0 to 1, or end in %, but is 50
            `` | from,to,share~1,no,0.5~1,no,0.2   | r.csv:3: the share from '1' to 'no' is given twice
            `` | from,to,share~1,no,0.5~1,exit,0.4 | r.csv:2: with its exit, the shares that leave '1' must add up to 1
            `` | from,to,share~~1,no,0.5~1,1,0.51  | r.csv:3: this makes no legal model: routing.1: the shares that leave '1' add up to 1.01
            `` | from,to,share,class~1,no,0.5,a    | r.csv:1: unknown column 'class'
            `` | from,1,yes~1,0,0.5                | r.csv:1: unknown station 'yes'
            """)
    void refusesAtTheLineOfTheTable(String stations, String routing, String message) {
        assertThat(Cli.rejected(command(stations.isEmpty() ? STATIONS : stations, routing)))
                .contains(message);
    }
}
