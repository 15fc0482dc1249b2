apiVersion: 1

datasources:
  - name: Hubdrift history
    uid: hubdrift-history
    type: postgres
    url: postgres:5432
    # Whoever may view a dashboard can run any SQL as this user, so config/postgres lets it only read.
    user: grafana
    secureJsonData:
      password: grafana
    jsonData:
      database: hubdrift
      sslmode: disable
      postgresVersion: 1500
