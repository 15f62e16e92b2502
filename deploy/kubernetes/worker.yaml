# Fits the protocols' cluster and network models. Trials that have none need no worker.
apiVersion: apps/v1
kind: Deployment
metadata: {name: spillway-worker}
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/component: worker}
    spec:
      containers:
        - name: spillway
          args:
            - serve
            - --roles=worker
            - --host=0.0.0.0
            - --bootstrap-servers=$(BOOTSTRAP_SERVERS)
            - --schema-registry=$(SCHEMA_REGISTRY)
            - --kafka-config=/etc/spillway/kafka/client.properties
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "4", memory: 2Gi}
      volumes:
        - name: data
          emptyDir: {sizeLimit: 1Gi}
