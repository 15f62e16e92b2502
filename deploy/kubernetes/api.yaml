# The intake and the monitor: the whole HTTP API and the dashboard. Their volume holds only what they read from Kafka at each start.
apiVersion: apps/v1
kind: Deployment
metadata: {name: spillway-api}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: api}
  template:
    metadata:
      labels: {app.kubernetes.io/component: api}
    spec:
      containers:
        - name: spillway
          args:
            - serve
            - --roles=intake,monitor
            - --host=0.0.0.0
            - --data-dir=/data
            - --bootstrap-servers=$(BOOTSTRAP_SERVERS)
            - --schema-registry=$(SCHEMA_REGISTRY)
            - --kafka-config=/etc/spillway/kafka/client.properties
          env:
            - name: SPILLWAY_TOKEN
              valueFrom:
                secretKeyRef: {name: spillway-owner, key: token}
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
      volumes:
        - name: data
          emptyDir: {sizeLimit: 4Gi}
---
apiVersion: v1
kind: Service
metadata: {name: spillway}
spec:
  selector: {app.kubernetes.io/component: api}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: spillway-api}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: api}
