package orthant.engine.timevarying.pool;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Step;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Timeline;

/**
 * One rate for all busy servers, where a service's mean is that of the part in which it started. A fluid model follows how
 * many are left from earlier parts, and the rate is its completions over its busy time.
 */
final class ServiceBlend {
    /** The services under way that started at one rate. */
    private record Cohort(double rate, double busy) {}

    /** After a change of the mean, the rate is worked out afresh at these multiples of the earlier mean. */
    private static final double[] CUTS = {1, 3};

    /** The steps of the fluid model in a piece. */
    private static final int STEPS = 16;

    private ServiceBlend() {}

    /** Cuts each piece that follows a change of the mean. */
    static Timeline refined(Timeline timeline, Step step) {
        return timeline.refined(index -> {
            Piece piece = timeline.piece(index);
            double earlier = timeline.piece(index > 0 ? index - 1 : timeline.isPeriodic() ? timeline.size() - 1 : 0)
                    .serviceFactor(step);
            List<Piece> pieces = new ArrayList<>();
            double from = 0;
            for (double multiple : CUTS) {
                double cut = multiple * earlier * step.service().mean();
                if (earlier != piece.serviceFactor(step) && cut < 0.8 * piece.length()) {
                    pieces.add(piece.lasting(cut - from));
                    from = cut;
                }
            }
            pieces.add(piece.lasting(piece.length() - from));
            return pieces;
        });
    }

    /** Returns the rates with the blend in place of each piece's own. A cycle is run twice, the first time to fill it. */
    static List<Rates> of(Timeline timeline, List<Rates> own) {
        List<Rates> blended = new ArrayList<>(own);
        List<Cohort> cohorts = new ArrayList<>();
        double queue = 0;
        for (int i = 0; i < (timeline.isPeriodic() ? 2 : 1) * own.size(); i++) {
            int piece = i % own.size();
            Rates rates = own.get(piece);
            double time = timeline.piece(piece).length() / STEPS;
            double area = 0;
            double completions = 0;
            double fresh = 0;
            double rate = rates.ownService();
            for (int step = 0; step < STEPS; step++) {
                double older = 0;
                for (int c = 0; c < cohorts.size(); c++) {
                    Cohort cohort = cohorts.get(c);
                    double done = -cohort.busy() * Math.expm1(-cohort.rate() * time);
                    cohorts.set(c, new Cohort(cohort.rate(), cohort.busy() - done));
                    completions += done;
                    area += done / cohort.rate();
                    older += cohort.busy() - done;
                }
                // Of those who start evenly through the step, this share are still in service at its end.
                double staying = -Math.expm1(-rate * time) / (rate * time);
                double left = fresh * Math.exp(-rate * time);
                queue = queue * Math.exp(-rates.patience() * time) + rates.arrival() * time;
                double starts = Math.min(queue, Math.max(0, rates.servers() - older - left) / staying);
                double done = fresh - left + starts * (1 - staying);
                queue = Math.min(queue - starts, rates.capacity());
                fresh += starts - done;
                completions += done;
                area += done / rate;
            }
            cohorts.add(new Cohort(rate, fresh));
            double all = cohorts.stream().mapToDouble(Cohort::busy).sum();
            cohorts.removeIf(cohort -> cohort.busy() <= 1e-6 * all);
            blended.set(piece, area > 0 ? rates.withService(completions / area) : rates);
        }
        return blended;
    }
}
