# Only the twin's own pods reach Redis and the silos' ports. Anyone in the cluster reaches the HTTP ports.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: farmtwin }
spec:
  podSelector:
    matchLabels: { app: farmtwin }
  ingress:
    - from:
        - podSelector:
            matchLabels: { app: farmtwin }
    - ports:
        - { port: 8080 }
