import { functions, type StandIn } from "./declare.ts";

const OPTIONS =
  "params jsonb = '{}', headers jsonb = '{}', timeout_milliseconds integer = 5000";

export const PG_NET: StandIn = {
  members:
    /^net\.(?:_\w+|check_worker_is_up|worker_restart|wait_until_running|wake|http_collect_response|http_response\w*|request_status)$/,
  script: `
    create schema net;
    create domain net.http_method as text;
    create table net.http_request_queue (
      id bigserial, method net.http_method not null, url text not null, headers jsonb, body bytea,
      timeout_milliseconds integer not null
    );
    create table net._http_response (
      id bigint, status_code integer, content_type text, headers jsonb, content text, timed_out boolean,
      error_msg text, created timestamptz not null default now()
    );
    ${
    functions("volatile", {
      "net.http_get": [`(url text, ${OPTIONS}) bigint`],
      "net.http_post": [`(url text, body jsonb = '{}', ${OPTIONS}) bigint`],
      "net.http_delete": [`(url text, ${OPTIONS}, body jsonb = null) bigint`],
    })
  }`,
};
