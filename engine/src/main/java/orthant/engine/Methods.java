package orthant.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import orthant.engine.auto.Auto;
import orthant.engine.bounds.Bounds;
import orthant.engine.decomposition.Qna;
import orthant.engine.decomposition.Rqna;
import orthant.engine.decomposition.Sbd;
import orthant.engine.exact.Exact;
import orthant.engine.fluid.Fluid;
import orthant.engine.method.Method;
import orthant.engine.method.Option;
import orthant.engine.method.Options;
import orthant.engine.model.ModelException;
import orthant.engine.qnet.Qnet;
import orthant.engine.simulation.Simulation;
import orthant.engine.text.Words;
import orthant.engine.timevarying.Transient;
import orthant.engine.truncation.Markov;

/** The list of methods, and the way to get one by name. */
public final class Methods {
    /** The engine's version. Stored outcomes are keyed by it, so it must rise with any change to a method's numbers. */
    public static final String VERSION = "0.1.0";

    /** The method to use when none is named. */
    public static final String DEFAULT = "auto";

    private static final Map<String, Function<Options, Method>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("exact", Exact::of);
        ALL.put("qna", Qna::of);
        ALL.put("rqna", Rqna::of);
        ALL.put("sbd", Sbd::of);
        ALL.put("qnet", Qnet::of);
        ALL.put("bounds", Bounds::of);
        ALL.put("markov", Markov::of);
        ALL.put("fluid", Fluid::of);
        ALL.put("transient", Transient::of);
        ALL.put("simulation", Simulation::of);
        ALL.put("auto", Auto::of);
    }

    private Methods() {}

    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** Returns the method with its default settings. */
    public static Method named(String name) {
        return named(name, Options.of(Map.of()));
    }

    /** Returns the method with these options. Throws {@link ModelException} for an unknown name or a bad option. */
    public static Method named(String name, Options options) {
        Function<Options, Method> factory = ALL.get(name);
        if (factory == null) {
            throw new ModelException(Words.unknown("method", name, ALL.keySet()));
        }
        return options.readBy(factory);
    }

    /** Lists a method's options, with their types, ranges and defaults. */
    public static List<Option> options(String name) {
        Options none = Options.of(Map.of());
        named(name, none);
        return none.declared();
    }
}
