# The stream. A pod's volume holds its stores and its id in the group, so a restart needs no rebalance.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: spillway-processor}
spec:
  replicas: 2
  serviceName: spillway-processor
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/component: processor}
  template:
    metadata:
      labels: {app.kubernetes.io/component: processor}
    spec:
      containers:
        - name: spillway
          args:
            - serve
            - --roles=processor
            - --host=0.0.0.0
            - --data-dir=/data
            - --bootstrap-servers=$(BOOTSTRAP_SERVERS)
            - --schema-registry=$(SCHEMA_REGISTRY)
            - --kafka-config=/etc/spillway/kafka/client.properties
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata: {name: spillway-processor}
spec:
  clusterIP: None
  selector: {app.kubernetes.io/component: processor}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: spillway-processor}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: processor}
