apiVersion: 1
providers:
  - name: spillway
    options: {path: /etc/grafana/dashboards}
