apiVersion: apps/v1
kind: StatefulSet
metadata: { name: farmtwin-redis }
spec:
  serviceName: farmtwin-redis
  selector:
    matchLabels: { app: farmtwin, part: redis }
  template:
    metadata:
      labels: { app: farmtwin, part: redis }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999 }
      containers:
        - name: redis
          image: redis:7.4
          # At maxmemory it refuses writes, and is not killed. Rewriting its log can take as much again.
          args: [redis-server, --appendonly, "yes", --appendfsync, always, --requirepass, $(REDISCLI_AUTH),
                 --maxmemory, 4gb, --maxmemory-policy, noeviction]
          resources:
            requests: { cpu: 500m, memory: 8Gi }
          env:
            - name: REDISCLI_AUTH
              valueFrom: { secretKeyRef: { name: farmtwin, key: redis-password } }
          ports:
            - { name: redis, containerPort: 6379 }
          readinessProbe:
            exec: { command: [sh, -c, redis-cli ping | grep -q PONG] }
            periodSeconds: 2
          volumeMounts:
            - { name: twin, mountPath: /data }
  volumeClaimTemplates:
    - metadata: { name: twin }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
---
apiVersion: v1
kind: Service
metadata: { name: farmtwin-redis }
spec:
  selector: { app: farmtwin, part: redis }
  ports:
    - { port: 6379, targetPort: redis }
