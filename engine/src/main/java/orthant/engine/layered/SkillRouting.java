package orthant.engine.layered;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;
import orthant.engine.parametric.Delay;
import orthant.engine.parametric.Moments;

/**
 * A step that several stations may serve. It waits as in one pool of the servers that other steps leave free there, and
 * overflows from each station to the next by Erlang's loss formula.
 */
final class SkillRouting {
    private SkillRouting() {}

    /** Divides the step among its stations afresh, and returns what its arrivals meet. */
    static Delay settle(StepState call, IntFunction<StationModel> stations) {
        List<StepState> options = call.options;
        double[] free = new double[options.size()];
        Moments holding = Moments.ZERO;
        for (int k = 0; k < free.length; k++) {
            StepState option = options.get(k);
            StationModel model = stations.apply(option.step.station());
            double servers = Math.min(Station.LARGEST, model.station.meanServers());
            double own = option.arriving * option.delay.started() * option.serverTime();
            free[k] = Math.max(0.02 * servers, servers - Math.max(0, model.busy() - own));
            holding = holding.or(option.part, option.holding());
        }
        double all = Arrays.stream(free).sum();
        int servers = (int) Math.min(Station.LARGEST, Math.ceil(all));
        if (call.tries == 0 || holding.mean() == 0) {
            return Delay.NONE;
        }
        StationModel first = stations.apply(call.step.station());
        double[] rates = new double[first.steps.size()];
        rates[first.steps.indexOf(call)] = call.tries;
        first.overloaded = false;
        Delay delay = first.queue(
                        rates, servers, holding.mean() * servers / all, (first.arrivalScv + holding.scv()) / 2 + 1e-3)
                .get(first.steps.indexOf(call));
        divide(call, free, all, delay);
        return delay;
    }

    /** Those who wait go where servers come free, and the others in order of preference. */
    private static void divide(StepState call, double[] free, double all, Delay delay) {
        double[] taken = new double[free.length];
        double left = call.tries * delay.started();
        for (int k = 0; k < free.length; k++) {
            int servers = (int) Math.ceil(free[k]);
            taken[k] = left
                    * (1
                            - Erlang.loss(
                                    servers,
                                    left * call.options.get(k).holding().mean() * servers / free[k]));
            left -= taken[k];
        }
        double started = Arrays.stream(taken).sum() + left;
        for (int k = 0; k < free.length && started > 0; k++) {
            StepState option = call.options.get(k);
            option.part += 0.5 * ((taken[k] + left * free[k] / all) / started - option.part);
        }
    }
}
