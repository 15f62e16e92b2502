# kubectl apply -k deploy/kubernetes. Set the addresses and the image here, and make the secrets first: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [api.yaml, processor.yaml, worker.yaml]
labels:
  - pairs: {app.kubernetes.io/name: spillway}
    includeSelectors: true
patches:
  - path: pod.yaml
    target: {kind: Deployment|StatefulSet}
images:
  - {name: spillway, newName: spillway, newTag: 0.1.0}
configMapGenerator:
  - name: spillway
    literals:
      - BOOTSTRAP_SERVERS=kafka:9093
      - SCHEMA_REGISTRY=https://schema-registry:8081
