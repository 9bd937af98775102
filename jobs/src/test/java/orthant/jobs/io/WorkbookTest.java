package orthant.jobs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.study.Study;

class WorkbookTest {
    @TempDir
    Path folder;

    private Path book(Consumer<org.dhatim.fastexcel.Workbook> filler) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            filler.accept(book);
        }
        return file;
    }

    private static void row(Worksheet sheet, int row, Object... cells) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else {
                sheet.value(row, column, (String) cells[column]);
            }
        }
    }

    private static List<String> read(Object file) {
        List<String> rows = new ArrayList<>();
        try (CsvInput table = new CsvInput(file.toString(), List.of("a", "b")::contains, "a and b")) {
            for (CsvInput.Line line = table.next(); line != null; line = table.next()) {
                rows.add(line.number() + ": " + line.cells().get(0) + "|" + table.numeric(line, 1));
            }
        }
        return rows;
    }

    @Test
    void cellsReadAsTheyAreShownAndLinesAreRows() throws IOException {
        Path file = book(book -> {
            Worksheet sheet = book.newWorksheet("data");
            row(sheet, 0, "A title");
            row(sheet, 2, "a", "b");
            row(sheet, 3, "Zoë, \"the\"\nnurse", 1.234);
            sheet.value(5, 0, LocalDate.of(2024, 2, 1));
            sheet.style(5, 0).format("dd/mm/yy").set();
            sheet.value(5, 1, 0.1 + 0.2);
            row(sheet, 6, 8.5 / 24, 0.3);
            sheet.style(6, 0).format("h:mm AM/PM").set();
            sheet.style(6, 1).format("0%").set();
            sheet.value(7, 0, LocalDateTime.of(2024, 2, 1, 8, 30));
            sheet.style(7, 0).format("yyyy-mm-dd hh:mm").set();
            sheet.value(7, 1, 12);
            sheet.style(7, 1).format("0 \"days\";[Red]0").set();
            sheet.formula(8, 1, "B8*2");
        });
        assertThat(read(file))
                .containsExactly(
                        "4: Zoë, \"the\" nurse|1.234",
                        "6: 2024-02-01|0.3",
                        "7: 08:30:00|0.30",
                        "8: 2024-02-01 08:30:00|12",
                        "9: |=B8*2");
    }

    @Test
    void theSheetIsFoundByItsHeaderAndNeverGuessed() throws IOException {
        Path file = book(book -> {
            row(book.newWorksheet("notes"), 0, "a", "remark");
            for (String name : List.of("March", "April")) {
                Worksheet sheet = book.newWorksheet(name);
                row(sheet, 0, "a", "b");
                row(sheet, 1, name, 1);
            }
        });
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("'March' and 'April'", "book.xlsx#March");
        assertThat(read(file + "#april")).containsExactly("2: April|1");
        assertThatThrownBy(() -> read(file + "#May")).hasMessageContaining("unknown sheet 'May'");
    }

    @Test
    void scenariosAndImportsShareOneWorkbook() throws IOException {
        Path file = book(book -> {
            Worksheet stations = book.newWorksheet("stations");
            row(stations, 0, "station", "servers", "mean", "arrival rate");
            row(stations, 1, "desk", 2, 1.5, 1);
            Worksheet scenarios = book.newWorksheet("scenarios");
            row(scenarios, 0, "demand");
            row(scenarios, 1, 0.125);
        });
        assertThat(Cli.ok("import", file)).contains("desk", "servers: 2", "mean: 1.5");
        Path study = Cli.write(folder, "study.yaml", """
                parameters: {demand: 0.5}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                scenarios: book.xlsx
                """);
        assertThat(Study.read(study.toString(), List.of()).scenario(0).values().all())
                .containsEntry("demand", 0.125);
    }

    @Test
    void damagedOldAndOversizedWorkbooksAreNamed() throws IOException {
        Path file = book(book -> row(book.newWorksheet("data"), 0, "a", "b"));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
        assertThatThrownBy(() -> read(file)).isInstanceOf(BadInput.class).hasMessageContaining("damaged workbook");

        Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae10000"));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("xls workbook");

        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i < 257; i++) {
                zip.write(megabyte);
            }
        }
        assertThatThrownBy(() -> read(file)).hasMessageContaining("unpacks to more than the limit of 256 MB");
    }
}
