# Scrapes every Hookwright process. Create the token file with:
#   hookwright token --name Prometheus --scopes metrics:read > hookwright.token
global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: hookwright
    authorization:
      credentials_file: hookwright.token
    static_configs:
      # Each `serve` at its PORT, and each `worker` at its HOOKWRIGHT_WORKER_PORT.
      - targets: ['127.0.0.1:3000']
