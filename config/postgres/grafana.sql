-- A user that can read Hubdrift's tables and views, and change nothing. Run this in Hubdrift's database, before or
-- after the first start. Running it again does no harm.
DO $$
DECLARE
  -- Whoever made the history, or else whoever will.
  maker regrole := coalesce(
    (SELECT min(relowner)::regrole FROM pg_class WHERE relname = 'hubdrift_schema'),
    to_regrole('hubdrift'),
    quote_ident(current_user)::regrole);
  made record;
BEGIN
  IF to_regrole('grafana') IS NULL THEN
    CREATE ROLE grafana LOGIN PASSWORD 'grafana';
  END IF;
  EXECUTE format('ALTER DEFAULT PRIVILEGES FOR ROLE %s GRANT SELECT ON TABLES TO grafana', maker);
  FOR made IN
    SELECT oid::regclass AS name, relnamespace::regnamespace AS schema FROM pg_class
    WHERE relowner = maker AND relkind IN ('r', 'v')
      AND relnamespace IN (SELECT relnamespace FROM pg_class WHERE relname = 'hubdrift_schema')
  LOOP
    EXECUTE format('GRANT USAGE ON SCHEMA %s TO grafana', made.schema);
    EXECUTE format('GRANT SELECT ON %s TO grafana', made.name);
  END LOOP;
END $$;
