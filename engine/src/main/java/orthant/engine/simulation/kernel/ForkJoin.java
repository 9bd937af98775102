package orthant.engine.simulation.kernel;

import java.util.Objects;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.policy.Operation;
import orthant.engine.simulation.statistics.StatCollector;

/** Sends out a customer's tasks, and wakes the customer when enough of them have finished. */
final class ForkJoin {
    private final Interpreter interpreter;
    private final CustomerPool customers;

    /** Numbers the forks, so that a task left over cannot be taken for one of a later fork. */
    private long forks;

    ForkJoin(Interpreter interpreter, CustomerPool customers) {
        this.interpreter = interpreter;
        this.customers = customers;
    }

    /** Starts the tasks of a customer who is ready to wait for them. */
    void fork(Customer parent, double now) {
        CompiledStep.Fork fork = Objects.requireNonNull(parent.step().fork);
        parent.awaited = ++forks;
        int sent = 0;
        for (int i = 0; i < fork.steps.length; i++) {
            CompiledStep step = fork.steps[i];
            for (int count = fork.count(i); count > 0; count--, sent++) {
                Customer task = customers.take(step);
                task.startTask(parent);
                send(task, step, now);
            }
        }
        parent.pending = Math.min(sent, fork.waitFor);
        parent.dispensable = sent - parent.pending;
        if (parent.pending == 0) {
            join(parent, now);
        }
    }

    /** A task that may be turned away waits until all have been counted. */
    private void send(Customer task, CompiledStep step, double now) {
        if (interpreter.isIdle() && !Operation.has(step.program, Operation.BALK)) {
            interpreter.approach(task, step, step.program, now);
        } else {
            interpreter.later(() -> interpreter.approach(task, step, step.program, now));
        }
    }

    /** Hears that a task has ended. The one that completes the join lends its parent its waits: the critical path. */
    void ended(Customer task, StatCollector.Fate fate, double now) {
        Customer parent = Objects.requireNonNull(task.parent);
        if (parent.awaited != task.fork) {
            return;
        }
        if (fate != StatCollector.Fate.COMPLETED) {
            if (parent.dispensable-- == 0) {
                breakOff(parent, now);
                interpreter.later(() -> interpreter.failAtJoin(parent, fate, now));
            }
        } else if (--parent.pending == 0) {
            parent.waited += task.waited;
            parent.served += task.served;
            parent.delayed += task.delayed;
            join(parent, now);
        }
    }

    private void join(Customer parent, double now) {
        stopWaiting(parent, now);
        if (interpreter.isIdle() && parent.role == Customer.CUSTOMER) {
            interpreter.depart(parent, now);
        } else {
            interpreter.later(() -> interpreter.depart(parent, now));
        }
    }

    /** Ends a wait for tasks that will not be enough. That time counts as waiting, and the tasks run on. */
    void breakOff(Customer parent, double now) {
        parent.waited += now - parent.since;
        stopWaiting(parent, now);
    }

    private static void stopWaiting(Customer parent, double now) {
        parent.awaited = 0;
        parent.stopKeeping(now);
        if (parent.patienceTimer != TimerSet.NONE) {
            ((InterpretedStation) parent.station()).stopPatience(parent, now);
        }
    }
}
