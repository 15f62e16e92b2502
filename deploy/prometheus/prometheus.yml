# For docker-compose.yml. Wherever Spillway runs, the rules and the dashboard expect the job's name to be spillway.
global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files: [rules.yml]
scrape_configs:
  - job_name: spillway
    static_configs:
      - targets: ["spillway:8080"]
