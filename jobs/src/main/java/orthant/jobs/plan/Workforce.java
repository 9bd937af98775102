package orthant.jobs.plan;

import java.util.List;
import java.util.stream.LongStream;
import orthant.engine.method.Outcome;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

/** Solves a search's batches of work, here or on Spark. Where it does so changes no result. */
@FunctionalInterface
interface Workforce {
    /** Returns an outcome for each scenario of the designs, in order. Each design has one method. */
    List<Outcome> solve(List<Design> batch);

    /** Returns a workforce of this machine's cores, which stores nothing. */
    static Workforce local(Brief brief) {
        return batch -> {
            Study study = new Study(brief.study(), batch);
            return LongStream.range(0, study.size())
                    .parallel()
                    .mapToObj(study::scenario)
                    .map(scenario -> brief.trim(
                            scenario.solve(scenario.design().methods().get(0))))
                    .toList();
        };
    }
}
