# For docker-compose.yml, whose windows last seconds. Elsewhere, take the job and the rules into your own file.
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: [alertmanager:9093]

scrape_configs:
  - job_name: hubdrift
    # The name has an address for each instance. Each must be scraped, as it shows only the graphs that it ranks.
    dns_sd_configs:
      - names: [hubdrift]
        type: A
        port: 8080
        refresh_interval: 5s
    # With --http-token:
    # authorization:
    #   credentials_file: /run/secrets/hubdrift-token
