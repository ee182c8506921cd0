# The API and the scheduler. EventStoreDB, Kafka and an ingress with TLS are yours to provide.
# Copy secrets.env.example to secrets.env and fill it in, set the image and the brokers below, and then:
#
#   kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [api.yaml, scheduler.yaml]
images:
  - { name: satrn, newName: satrn, newTag: 0.1.0 }
configMapGenerator:
  - name: satrn
    literals:
      - KAFKA_BROKERS=kafka:9093
      - KAFKA_TLS=true
      - KAFKA_SASL_MECHANISM=scram-sha-512
secretGenerator:
  - name: satrn
    envs: [secrets.env]
