package orthant.jobs.convert.fab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.model.Batching;
import orthant.engine.model.Law;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

/** Imports a fab of three tool groups. A bar stands for a tab. */
class FabImportTest {
    private static final Map<String, String> TABLES = Map.ofEntries(
            Map.entry("part.txt", "PART|ROUTEFILE|ROUTE\nchip|flow.txt|r"),
            Map.entry("order.txt", """
                    LOT|PART|PRIOR|PIECES|RDIST|REPEAT|RUNITS|DUE
                    usual|chip|10|20|constant|2|hr|01/02/18
                    hot|chip|20|20|exponential|1|day|01/02/18"""),
            Map.entry("flow.txt", """
                    ROUTE|STEP|STNFAM|PDIST|PTIME|PTIME2|PTUNITS|PTPER|BATCHMN|BATCHMX|SETUP|WHEN|STIME|STUNITS|PartInterval|PartIntUnits|RWKSTEP|REWORK|RWKTYPE|StepPercent|CQT
                    r|1|oven|uniform|200|10|min|per_batch|50|80
                    r|2|etch|constant|3||min|per_piece|||gas_a|need|||2|min|||||4
                    r|3|gauge|uniform|12|2|min|per_lot|||||||||2|20|lot|50
                    r|4|etch|uniform|1.5|0.5|min|per_piece|||gas_b|need|9|min
                    r|5|oven|constant|100||min|per_batch|20|40"""),
            Map.entry("tool.txt.1l", """
                    STNFAM|RULE|FWLRANK|BATCHCRITF|BATCHPER|LTIME|LTUNITS|ULTIME|ULTUNITS|STNQTY|STNGRP|STNFAMLOC|SETUPGRP
                    oven|rule_HotLotFIRST|rank_HP;rank_RSETUP;rank_FIFO|crit_sameroutestep|piece|1.0|min|2.0|min|2.0|hot|Fab
                    etch|rule_LSSU|rank_HP;rank_RSETUP;rank_FIFO|||1.0|min|1.0|min|2.0|dry|Fab|gases
                    gauge|rule_HotLotFIRST|rank_HP;rank_RSETUP;rank_FIFO|||||||1.0|dry|Lab"""),
            Map.entry("fromto.txt", "FROMLOC|TOLOC|DDIST|DTIME|DTIME2|DUNITS\nFab|Fab|uniform|6|1|min"),
            Map.entry("setup.txt", "CURSETUP|NEWSETUP|STIME|STUNITS\ngas_b|gas_a|0.5|hr\nother|unused|1|min"),
            Map.entry("setupgrp.txt", "SETUPGRP|SETUP|MINRUN\ngases|gas_a|4\n|gas_b|4"),
            Map.entry("downcal.txt", """
                    DOWNCALNAME|DOWNCALTYPE|MTTFDIST|MTTF|MTTFUNITS|MTTRDIST|MTTR|MTTRUNITS
                    fails|mttf_by_cal|exponential|5|day|exponential|90|min"""),
            Map.entry("pmcal.txt", """
                    PMCALNAME|PMCALTYPE|MTBPM|MTBPMUNITS|MTTRDIST|MTTR|MTTR2|MTTRUNITS
                    weekly|mtbpm_by_cal|7|day|uniform|4|1|hr
                    clean|mtbpm_by_pieces|1000|pieces|constant|1||hr"""),
            Map.entry("attach.txt", """
                    CALNAME|CALTYPE|RESTYPE|RESNAME
                    fails|down|stngrp|dry
                    weekly|pm|stnfam|oven
                    clean|pm|stnfam|etch"""),
            Map.entry("WIP.txt", "LOT|PART\nold|chip"));

    @TempDir
    Path folder;

    private Path fab(String from, String to) {
        TABLES.forEach(
                (name, text) -> Cli.write(folder, name, text.replace(from, to).replace('|', '\t')));
        return folder;
    }

    private Printed imported() {
        return Printed.by("import", fab("", ""), "--time-unit", "min");
    }

    @Test
    void aLotHoldsItsToolUntilTheNextCanStart() {
        Printed fab = imported();
        assertThat(fab.step("step 1").service()).isEqualTo(new Law.Uniform(193, 213));
        assertThat(fab.step("after 1").service()).isEqualTo(new Law.Uniform(5, 7));
        assertThat(fab.step("step 4").service()).isEqualTo(new Law.Uniform(22, 42));
        // Twenty wafers start 2 minutes apart. The last is out after 19 x 2 + 3, and handling takes 2 more.
        assertThat(fab.step("step 2").service()).isEqualTo(new Law.Constant(40));
        assertThat(fab.step("after 2").service()).isEqualTo(new Law.Constant(3));
    }

    @Test
    void samplingAndReworkBecomeRouting() {
        Printed fab = imported();
        assertThat(fab.share("after 2", "step 3")).isEqualTo(0.5);
        assertThat(fab.share("after 2", "step 4")).isEqualTo(0.5);
        assertThat(fab.share("step 3", "step 2")).isEqualTo(0.2);
        assertThat(fab.network().classes())
                .map(lots -> lots.name() + lots.priority())
                .containsExactly("usual2", "hot1");
    }

    @Test
    void batchesAndSetupsAreKept() {
        Printed fab = imported();
        assertThat(fab.step("step 1").rules().batching()).isEqualTo(new Batching(3, 4, Double.POSITIVE_INFINITY));
        assertThat(fab.text()).contains("batch: {min: 1, max: 2}");
        assertThat(fab.network().steps())
                .filteredOn(step -> step.name().equals("step 1"))
                .map(step -> step.rules().family())
                .containsExactly("r step 1", "r step 1");
        Station etch = fab.station("etch");
        assertThat(etch.setups().between("gas_b", "gas_a")).contains(new Law.Constant(30));
        assertThat(etch.setups().between("gas_a", "gas_b")).contains(new Law.Constant(9));
        assertThat(etch.setups().leastRun()).isEqualTo(4);
        assertThat(etch.setups().waitsForRun()).isTrue();
    }

    /** A tenth of the passes through step 2 are repeated, so a lot makes 10/9 visits of 40 minutes and one of 32. */
    @Test
    void failuresAndMaintenanceAreKept() {
        Printed fab = imported();
        assertThat(fab.station("oven").allBreakdowns())
                .containsExactly(
                        new Station.Breakdowns(Law.of(7 * 1440 - 240, 0), new Law.Uniform(180, 300), true, true));
        List<Station.Breakdowns> etch = fab.station("etch").allBreakdowns();
        assertThat(etch.get(0)).isEqualTo(new Station.Breakdowns(Law.of(7200, 1), Law.of(90, 1), true, false));
        assertThat(etch.get(1).byCalendar()).isFalse();
        assertThat(etch.get(1).up().mean()).isCloseTo(1000 / 20.0 * (400 / 9.0 + 32) / (19 / 9.0), within(1e-3));
    }

    @Test
    void whatIsLeftOutIsNamedAndTheRestIsSolved() {
        Printed fab = imported();
        assertThat(fab.warnings())
                .contains(
                        "order.txt were left out: DUE", "flow.txt were left out: CQT", "files were left out: WIP.txt");
        // Both etchers soon wait for lots that need gas_b, which must first have gas_a from one of them.
        assertThat(Cli.ok("solve", Cli.write(folder, "fab.yaml", fab.text())))
                .contains("unstable", "under wait_for_run");
        String lenient = fab.text().replace("wait_for_run: true", "wait_for_run: false");
        assertThat(Cli.ok("solve", Cli.write(folder, "fab.yaml", lenient))).contains("solved");
        assertThat(Cli.rejected("import", folder, "--out", folder.resolve("flow.txt")))
                .contains("flow.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            r|4|etch     ; r|4|etsh     ; flow.txt:5: STNFAM: unknown tool group 'etsh'
            r|4|etch     ; r|3|etch     ; flow.txt:5: STEP: '3' is listed twice
            |200|10|     ; |2o0|10|     ; flow.txt:2: PTIME: '2o0' is not a number
            |200|10|     ; |200|300|    ; flow.txt:2: PTIME2: '300' is more than the mean
            |2|20|lot    ; |5|20|lot    ; flow.txt:4: RWKSTEP: rework must go back
            |2|20|lot    ; |2|20|piece  ; flow.txt:4: RWKTYPE: 'piece' cannot be imported
            |50|80       ; |70|75       ; flow.txt:2: BATCHMX: no whole number of lots
            2|hr|01      ; 2|moons|01   ; order.txt:2: RUNITS: 'moons' is not a unit
            2|hr|01      ; 0|hr|01      ; order.txt:2: REPEAT:
            rule_LSSU    ; rule_EDD     ; tool.txt.1l:3: RULE: 'rule_EDD' cannot be imported
            stngrp|dry   ; stngrp|wet   ; attach.txt:2: RESNAME: no tool is of 'wet'
            chip|flow    ; chip|../flow ; flow.txt: the fab needs this table
            """)
    void refusesByFileLineAndColumn(String from, String to, String message) {
        assertThat(Cli.rejected("import", fab(from, to))).contains(message);
    }
}
