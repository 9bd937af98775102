package orthant.jobs.format;

import java.util.List;
import java.util.Objects;
import orthant.engine.model.Branch;
import orthant.engine.model.Chain;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * Spells a model as one line for each of its parts, for hashing. Scenario ids must stay the same in every release, so
 * no spelling may change. A new key needs nothing here: its {@link Field} adds to its part's line when it is set.
 */
public final class ModelText {
    private ModelText() {}

    public static List<String> lines(Model model) {
        Spelling text = new Spelling(model);
        if (model instanceof Network network) {
            network(network, text);
        } else if (model instanceof Diffusion diffusion) {
            DirectFormat.DIFFUSION.spell(diffusion, text.word("diffusion"));
            text.end();
        } else if (model instanceof Chain chain) {
            DirectFormat.CHAIN.spell(chain, text);
        } else {
            throw new IllegalStateException("scenario ids have no spelling for " + model.getClass());
        }
        return text.lines();
    }

    private static void network(Network network, Spelling text) {
        for (Station station : network.stations()) {
            Field.spellAll(StationFormat.FIELDS, station, text.word("station").word(station.name()));
            text.end();
        }
        for (CustomerClass customers : network.classes()) {
            Field.spellAll(ClassFormat.FIELDS, customers, text.word("class").word(name(customers)));
            text.end();
        }
        for (int s = 0; s < network.steps().size(); s++) {
            step(network.steps().get(s), s, text);
        }
        for (Source source : network.sources()) {
            source(source, name(network.classes().get(source.customerClass())) + "/" + source.name(), text);
        }
    }

    private static String name(CustomerClass customers) {
        return Objects.toString(customers.name(), "");
    }

    private static void step(Step step, int index, Spelling text) {
        Field.spellAll(StepFormat.FIELDS, step, text.word("step").step(index));
        if (step.rules().joinsShortest()) {
            text.word("shortest_queue");
        }
        Step.FlowCovariance measured = step.measured();
        if (measured != null) {
            text.word("measured");
            measured.steps().forEach(text::step);
            measured.matrix().forEach(text::numbers);
        }
        text.end();
        for (int b = 0; b < step.branches().size(); b++) {
            Branch branch = step.branches().get(b);
            text.word("branch")
                    .step(index)
                    .step(branch.target())
                    .number(branch.share())
                    .number(step.rotates() ? b : -1);
            LawFormat.LAW.spell(branch.service(), text);
            text.end();
        }
    }

    private static void source(Source source, String label, Spelling text) {
        Field.spellAll(
                ArrivalsFormat.FIELDS,
                source.arrivals(),
                text.word("source").word(label).word(source.spread().name()));
        text.end();
        for (int e = 0; e < source.entries().size(); e++) {
            Source.Entry entry = source.entries().get(e);
            text.word("entry")
                    .word(label)
                    .step(entry.step())
                    .number(entry.share())
                    .number(source.spread() == Source.Spread.ROTATION ? e : -1)
                    .end();
        }
    }
}
