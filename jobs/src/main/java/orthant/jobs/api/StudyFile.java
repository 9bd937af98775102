package orthant.jobs.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.model.Model;
import orthant.jobs.fit.LogWriter;
import orthant.jobs.forecast.CycleClock;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.Decision;
import orthant.jobs.plan.Planning;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.run.DryRun;
import orthant.jobs.run.Progress;
import orthant.jobs.sensitivity.Ranking;
import orthant.jobs.sensitivity.Sensitivity;
import orthant.jobs.solve.Answer;
import orthant.jobs.solve.Check;
import orthant.jobs.solve.FileSolver;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;
import orthant.jobs.summary.Summary;

/** A model or study file that has been read and checked, and all that can be done with it. It is immutable. */
public final class StudyFile {
    /** What a search came to. */
    public static final class Planned {
        private final Planning planning;

        private Planned(Planning planning) {
            this.planning = planning;
        }

        public Decision decision() {
            return planning.decision();
        }

        /** Tells whether a method met an internal fault on some plan. */
        public boolean anyFailed() {
            return planning.anyFailed();
        }

        Optional<Design> best() {
            return planning.best();
        }
    }

    /** Below this, a search takes less time than Spark takes to start and to store it. */
    private static final int MOST_PLANS_WITHOUT_SPARK = 10_000;

    private final String file;
    private final List<String> settings;
    private final Study study;
    private final FileSolver solver;

    private StudyFile(String file, List<String> settings, Study study, List<String> methods) {
        this.file = file;
        this.settings = List.copyOf(settings);
        this.study = study;
        this.solver = new FileSolver(file, study, methods);
    }

    /**
     * Reads a file, by path or Hadoop URI, with its parameters as it gives them.
     *
     * @throws BadInput with the file, the line and what is wrong
     */
    public static StudyFile load(String file) {
        return load(file, List.of());
    }

    /** Reads a file with some parameters fixed, each as {@code NAME=VALUE}, as {@code --set} does. */
    public static StudyFile load(String file, List<String> settings) {
        return load(file, settings, null);
    }

    /** Reads a file in the same way, with another table of intervals if one is named, as {@code --intervals} does. */
    public static StudyFile load(String file, List<String> settings, @Nullable String intervals) {
        return new StudyFile(file, settings, Study.read(file, settings, intervals), List.of());
    }

    /** Returns a copy that {@link #solve} answers by these methods in place of the file's, with its options for them. */
    public StudyFile solvedBy(List<String> methods) {
        return new StudyFile(file, settings, checked(), methods);
    }

    /** Returns the name under which its runs are stored. */
    public String name() {
        return study.name();
    }

    /** Returns its models, usually one, at the parameters' own values. */
    public List<Model> models() {
        return study.designs().stream().map(design -> design.own().model()).toList();
    }

    /** Returns the clock of each of its models, which labels their periods. */
    public List<CycleClock> clocks() {
        return study.designs().stream().map(design -> design.own().clock()).toList();
    }

    /** Describes the study without solving it. */
    public Check check() {
        return Check.of(checked());
    }

    /** Solves each model by each method at the parameters' own values, on this thread and without Spark. */
    public List<Answer> solve() {
        List<Answer> answers = new ArrayList<>();
        solve(Monitor.NONE, answers::add);
        return List.copyOf(answers);
    }

    /**
     * As {@link #solve()}, handing over each answer as soon as it is known. Once the monitor cancels, the method under
     * way ends {@code exhausted} with its best so far, and those after it end so with nothing.
     */
    public void solve(Monitor monitor, Consumer<Answer> listener) {
        checked();
        solver.solve(monitor, listener);
    }

    /**
     * Solves on Spark every scenario that the store lacks, stores the run, and checks the study's expectations.
     *
     * @throws java.util.concurrent.CancellationException if the monitor cancels. What was finished stays in the store,
     *     and the next run reuses it
     */
    public Summary run(RunOptions options, Monitor monitor) {
        return new SparkWork(options, Progress.of(monitor)).run(checked());
    }

    /** Counts the work that {@link #run} would do, estimates its CPU time, and stores nothing. */
    public DryRun dryRun(RunOptions options, Monitor monitor) {
        return new SparkWork(options, Progress.of(monitor)).dryRun(checked());
    }

    /**
     * Finds the best plan, by what is asked under the file's {@code plan} key. The search runs on Spark and is
     * stored if the options name a store or a master, under spark-submit, or for a grid of over 10,000 plans. If the monitor cancels,
     * the decision is the best so far, and says that it was interrupted.
     */
    public Planned plan(RunOptions options, Monitor monitor) {
        PlanningProblem problem = PlanningProblem.of(study, settings);
        Progress progress = Progress.of(monitor);
        Planning planning = options.asksForSpark()
                        || (problem.strategy() == PlanningProblem.Strategy.GRID
                                && problem.grid().size() > MOST_PLANS_WITHOUT_SPARK)
                ? new SparkWork(options, progress).plan(problem)
                : Planning.here(problem, progress);
        return new Planned(planning);
    }

    /**
     * Ranks the parameters by their effect on one figure, without Spark.
     *
     * @param figure the keys that name the figure, as in a target: metric, station, customer_class, point and detail
     * @param method null for the file's first
     * @throws java.util.concurrent.CancellationException if the monitor cancels
     */
    public Ranking sensitivity(Map<String, String> figure, @Nullable String method, Monitor monitor) {
        return Sensitivity.rank(checked(), figure, method, monitor);
    }

    /** Simulates the file's one network from empty, and hands over a row for each visit of so many customers. */
    public void log(long customers, long seed, Sheet.Sink visits) {
        LogWriter.write(file, study, customers, seed, visits);
    }

    String file() {
        return file;
    }

    List<Design> designs() {
        return study.designs();
    }

    /** A fault under {@code plan} is reported early. Planning reads that key itself, less the choices that are fixed. */
    private Study checked() {
        PlanningProblem.check(study);
        return study;
    }
}
