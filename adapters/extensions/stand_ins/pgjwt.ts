import { functions, type StandIn } from "./declare.ts";

export const PGJWT: StandIn = {
  members: /^try_cast_double$/,
  script: functions("immutable", {
    sign: ["(payload json, secret text, algorithm text = 'HS256') text"],
    verify: [
      "(token text, secret text, algorithm text = 'HS256') table (header json, payload json, valid boolean)",
    ],
    algorithm_sign: ["(signables text, secret text, algorithm text) text"],
    url_encode: ["(data bytea) text"],
    url_decode: ["(data text) bytea"],
  }),
};
