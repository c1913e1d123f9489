apiVersion: apps/v1
kind: Deployment
metadata: { name: farmtwin-silo }
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: farmtwin, part: silo }
  template:
    metadata:
      labels: { app: farmtwin, part: silo }
    spec:
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      containers:
        - name: silo
          image: farmtwin:0.1.0
          args: [silo/FarmTwin.Silo.dll]
          env:
            - { name: FarmTwin__Redis, value: "farmtwin-redis:6379" }
            - name: FarmTwin__RedisPassword
              valueFrom: { secretKeyRef: { name: farmtwin, key: redis-password } }
            - name: FarmTwin__Postgres
              valueFrom: { secretKeyRef: { name: farmtwin, key: postgres, optional: true } }
            - { name: Urls, value: "http://0.0.0.0:8080" }
            - name: FarmTwin__Address
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: silo, containerPort: 11111 }
            - { name: client, containerPort: 30000 }
          resources:
            requests: { cpu: "1", memory: 2Gi }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: farmtwin-silo }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: farmtwin, part: silo }
