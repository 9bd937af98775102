package orthant.engine.simulation.time;

import java.util.List;

/** A level that is constant over each of the equal parts of a period that repeats: a profile's factor, or a roster. */
public final class Timetable {
    private final double period;
    private final double[] levels;
    private final double[] before;

    public Timetable(TimeScale scale, double period, List<? extends Number> levels) {
        this.period = scale.ticks(period / levels.size()) * levels.size();
        this.levels = levels.stream().mapToDouble(Number::doubleValue).toArray();
        this.before = new double[levels.size() + 1];
        for (int i = 0; i < levels.size(); i++) {
            before[i + 1] = before[i] + this.levels[i] * partLength();
        }
    }

    public double partLength() {
        return period / levels.length;
    }

    /** Returns the level in a part, counted from time 0. */
    public double level(long part) {
        return levels[(int) (part % levels.length)];
    }

    /** Returns the level at a time. A part owns its start, even if rounding puts that just short. */
    public double levelAt(double time) {
        return level((long) (time / partLength() * (1 + 1e-14)));
    }

    /** Returns the integral of the level from time 0. */
    public double integral(double time) {
        double cycles = Math.floor(time / period);
        double within = Math.max(0, time - cycles * period);
        int part = (int) Math.min(levels.length - 1, within / partLength());
        return cycles * before[levels.length] + before[part] + levels[part] * (within - part * partLength());
    }

    /** Returns the time at which the integral passes this amount. */
    public double timeOf(double amount) {
        double whole = before[levels.length];
        double cycles = Math.floor(amount / whole);
        double within = Math.max(0, Math.min(Math.nextDown(whole), amount - cycles * whole));
        int part = 0;
        for (int span = levels.length; span > 1; span -= span / 2) {
            part += before[part + span / 2] <= within ? span / 2 : 0;
        }
        return cycles * period + part * partLength() + (within - before[part]) / levels[part];
    }
}
