package dev.apsis.jobs;

/**
 * All of Apsis's SQL on db-scheduler's table, which holds one task for each unfinished job.
 *
 * <p>A task must change in the same commit as its job, which db-scheduler's own client cannot do in one statement. So
 * these are fragments that the statements on jobs take in. {@code :job} is a job's id, and {@code :version} is the
 * version that its task had when a worker picked it.
 */
public final class TaskTable {
    /** The name of the one kind of task. A task's instance is its job's id. */
    public static final String TASK_NAME = "job";

    private static final String AS_PICKED =
            "task_name = '" + TASK_NAME + "' and task_instance = :job::text and version = :version";

    /** A condition: the task has not changed hands since it was picked. */
    public static final String IS_STILL_PICKED = "exists (select from scheduled_tasks where " + AS_PICKED + ")";

    /** Lets any worker pick the task again, provided that its job is back in the queue. */
    public static final String RELEASE = """
            update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null, version = version + 1
            where %s and (select status from job where id = :job) = 'queued'""".formatted(AS_PICKED);

    /** The turn of the task that will be picked next, or null if none waits. */
    public static final String FIRST_WAITING_TURN =
            "select (extract(epoch from min(execution_time)) * 1000)::bigint from scheduled_tasks where not picked";

    public static final String COUNT_WAITING = "select count(*) from scheduled_tasks where not picked";
    public static final String COUNT_RUNNING = "select count(*) from scheduled_tasks where last_heartbeat is not null";

    private TaskTable() {}

    /**
     * Adds a task for each row of {@code jobs}, a relation with an id and a turn. The turn becomes a time in 1970, so
     * every task is due at once and db-scheduler picks them in turn.
     */
    public static String insertFor(String jobs) {
        return """
                insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version)
                select '%s', id::text, timestamptz 'epoch' + turn * interval '1 millisecond', false, 1 from %s""".formatted(TASK_NAME, jobs);
    }

    /** Deletes the task of each row of {@code jobs}, a relation with an id. */
    public static String deleteFor(String jobs) {
        return "delete from scheduled_tasks where task_name = '%s' and task_instance = any (array(select id::text from %s))"
                .formatted(TASK_NAME, jobs);
    }
}
