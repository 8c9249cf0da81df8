import { functions, type StandIn } from "./declare.ts";

export const HTTP: StandIn = {
  members: /^(?:http_(?:set|reset|list)_curlopt|text_to_bytea|bytea_to_text)$/,
  script: `
    create domain http_method as text;
    create domain content_type as text;
    create type http_header as (field varchar, value varchar);
    create type http_request as (
      method http_method, uri varchar, headers http_header[], content_type varchar, content varchar
    );
    create type http_response as (status integer, content_type varchar, headers http_header[], content varchar);
    ${
    functions("volatile", {
      "http": ["(request http_request) http_response"],
      "http_get http_head http_delete": ["(uri varchar) http_response"],
      "http_get http_post": ["(uri varchar, data jsonb) http_response"],
      "http_post http_put http_patch http_delete": [
        "(uri varchar, content varchar, content_type varchar) http_response",
      ],
    })
  }
    ${
    functions("immutable", {
      http_header: ["(field varchar, value varchar) http_header"],
      http_headers: ["(variadic args text[]) http_header[]"],
      urlencode: [
        "(string varchar) text",
        "(string bytea) text",
        "(data jsonb) text",
      ],
    })
  }`,
};
