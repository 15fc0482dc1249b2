-- A user that can read the tables and views that Hubdrift goes on to make, and change nothing.
CREATE ROLE grafana LOGIN PASSWORD 'grafana';
ALTER DEFAULT PRIVILEGES FOR ROLE hubdrift GRANT SELECT ON TABLES TO grafana;
