import { STAND_IN_BODY } from "@safeql/core/internal/describe";
import { functions, type StandIn } from "./declare.ts";

/** Jobs are recorded, since migrations look them up. None is ever run. */
export const PG_CRON: StandIn = {
  script: `
    create schema cron;
    create sequence cron.jobid_seq;
    create sequence cron.runid_seq;
    create table cron.job (
      jobid bigint primary key default nextval('cron.jobid_seq'),
      schedule text not null, command text not null,
      nodename text not null default 'localhost', nodeport integer not null default 5432,
      database text not null default current_database(), username text not null default current_user,
      active boolean not null default true, jobname text,
      constraint jobname_username_uniq unique (jobname, username)
    );
    create table cron.job_run_details (
      jobid bigint, runid bigint primary key default nextval('cron.runid_seq'), job_pid integer,
      database text, username text, command text, status text, return_message text,
      start_time timestamptz, end_time timestamptz
    );
    create function cron.schedule(job_name text, schedule text, command text) returns bigint language sql as $$${STAND_IN_BODY}
      insert into cron.job (jobname, schedule, command) values ($1, $2, $3)
      on conflict (jobname, username) do update set schedule = $2, command = $3 returning jobid $$;
    create function cron.schedule(schedule text, command text) returns bigint language sql
      as '${STAND_IN_BODY} select cron.schedule(null, $1, $2)';
    create function cron.unschedule(job_name text) returns boolean language sql
      as '${STAND_IN_BODY} delete from cron.job where jobname = $1 returning true';
    create function cron.unschedule(job_id bigint) returns boolean language sql
      as '${STAND_IN_BODY} delete from cron.job where jobid = $1 returning true';
    ${
    functions("volatile", {
      "cron.schedule_in_database": [
        "(job_name text, schedule text, command text, database text, username text = null, active boolean = true) bigint",
      ],
      "cron.alter_job": [
        "(job_id bigint, schedule text = null, command text = null, database text = null, username text = null, active boolean = null) void",
      ],
    })
  }`,
};
