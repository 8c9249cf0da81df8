\restrict k3Jx9

SET statement_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'LATIN1';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET escape_string_warning = off;
SET row_security = off;

CREATE DATABASE shop WITH TEMPLATE = template0 ENCODING = 'UTF8';
ALTER DATABASE shop OWNER TO shop_owner;
\unrestrict k3Jx9
\connect shop
\restrict k3Jx9

CREATE SCHEMA public;
SET default_tablespace = fast;
CREATE TABLE public.items (id integer NOT NULL, "größe" text COLLATE pg_catalog."de_DE.utf8");
ALTER TABLE public.items OWNER TO "Shop Owner";

COPY public.items (id, "größe") FROM stdin;
1	it's; -- not $$ SQL
2	\N
\.

CREATE INDEX items_id ON public.items USING btree (id) TABLESPACE fast;
CREATE POLICY own ON public.items TO reader, writer USING (true);
GRANT CONNECT ON DATABASE shop TO reader;
ALTER DEFAULT PRIVILEGES FOR ROLE deployer IN SCHEMA public GRANT SELECT ON TABLES TO auditor;

\unrestrict k3Jx9
