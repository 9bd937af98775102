package orthant.jobs.cli;

import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a unit of time on the command line, in the spellings of a model file. */
final class UnitConverter implements ITypeConverter<Unit> {
    @Override
    public Unit convert(String word) {
        return Unit.named(word)
                .orElseThrow(() -> new TypeConversionException(Words.unknown(
                        "unit",
                        word,
                        Stream.of(Unit.values()).map(Unit::abbreviation).toList())));
    }
}
